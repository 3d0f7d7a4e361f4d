import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { isLinux, sameAsLinux } from "../support/linux.ts";

const r = String.raw;
const FILES = r`printf 'a 2\nc 1\ne 3\n' >f; printf 'b 1\nc 1\nd 0' >g; `;

sameAsLinux([
  "sort </dev/null",
  r`printf 'b\n\na\0c\na\n\377\na\001\nB' | sort`,
  r`printf 'b\nx\0a\nz\0' | sort -z -k2`,
  r`printf '%s\n' 1K 2M 900 -1G 0K 1.5k -3 1023K x | sort -h`,
  r`printf '%s\n' 1e3 -inf nan x 0x10 +5 -0 0 inf .5 | sort -g`,
  r`printf '%s\n' ' feb' JANUARY dec ma May | sort -M`,
  r`printf '%s\n' a-1.10.tar.gz a-1.9.tar.gz a-1.9~rc1 a-1.09 .hidden .. . '' a-1.9a a-1.9+b | sort -V`,
  r`printf '%0300d\n1%0300d\n9%0299d\n-1%0300d\n-9%0299d\n' 1 0 0 0 0 | sort -n`,
  r`printf '%s\n' a b a c b a | sort -R | sort -mu | sort`,
  `${FILES}sort -o f f g; cat f`,
  `${FILES}sort -m f g; sort -mu g - f </dev/null; sort -m -s -k1,1 -o g g f; cat g`,
  `${FILES}sort -c f; echo $?; sort -c -k2 f 2>&1; echo $?; sort -C -r f; echo $?; sort -cu -k2 g 2>&1`,
  `${FILES}sort -o f g no; echo $?; cat f`,
  ...[
    "-k0",
    "-k1.0",
    "-k1x",
    "-k1,",
    "-t ab",
    "-t ''",
    "-t a -t b",
    "-nM",
    "-dn",
    "-c - -",
    "-c -o x",
    "-o no/x",
    "-Q",
  ].map((options) => `echo a | sort ${options}`),
]);

const PIECES = [..."aAbz~._:-0019K \t\x01é", " ", ":", "10", "2.50", "jan", "Dec", ".tar", "abcdefgh"];
const line = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => `${pieces.join("")}\n`);
const letters = fc
  .tuple(fc.subarray([..."bfr"]), fc.constantFrom("", "", "", ..."dinhgMV", "dV"))
  .map(([flags, method]) => flags.join("") + method);
const position = (least) => {
  const column = fc.option(fc.integer({ min: least, max: 4 }), { freq: 2 });
  return fc.tuple(fc.integer({ min: 1, max: 3 }), column).map((numbers) => numbers.filter((n) => n !== null).join("."));
};
const key = fc
  .tuple(position(1), fc.oneof(letters, fc.constant("")), fc.option(position(0)), fc.constantFrom("", "", "b"))
  .map(([start, own, end, blanks]) => `-k${start}${own}${end ? `,${end}${blanks}` : ""}`);
const options = fc
  .tuple(letters, fc.subarray(["-s", "-u", "-t:"], { maxLength: 2 }), fc.array(key, { maxLength: 2 }))
  .map(([global, others, keys]) => [...(global ? [`-${global}`] : []), ...others, ...keys]);

test.runIf(isLinux)("any keys and options give the order that Debian's sort gives", async () => {
  const board = await testBoard();
  const input = fc.sample(line, { seed: 1, numRuns: 600 }).join("");
  for (const args of fc.sample(options, { seed: 2, numRuns: 300 })) {
    const { stdout } = spawnSync("sort", args, { input, encoding: "utf8", env: { PATH: "/usr/bin", LC_ALL: "C" } });
    expect((await board.run("sort", args, { input })).stdout, args.join(" ")).toBe(stdout);
  }
});
