import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

const raw = String.raw;
const runs = (lists) => lists.map((list) => `diff ${list}; echo "=$?"`).join("; ");
/** Compares two texts, given as formats for printf, with each list of options. */
const each = (before, after, ...lists) =>
  `printf '${before}' >a; printf '${after}' >b; touch -d @86400 a b; ${runs(lists.map((list) => `${list} a b`))}`;
const lines = (letters) => [...letters].map((letter) => `${letter}\\n`).join("");
const TREES = raw`mkdir -p x/s x/only y/s y/kind; echo 1 >x/s/f; echo 2 >y/s/f; echo 3 >x/only/g; echo 4 >x/same; echo 4 >y/same;
  echo 5 >'y/a b'; : >x/kind; printf '\0' >x/bin; echo >y/bin; touch -d @86400 x/s/f y/s/f x/only/g y/a*;`;

describe("formats", () =>
  sameAsLinux([
    each(
      lines("abcdefghijklmnopq"),
      lines("XabdefghijkYZnopq."),
      "",
      "-u",
      "-U0",
      "-U1",
      "-c",
      "-C1",
      "-e",
      "-f",
      "-q",
      "--unified=9",
    ),
    each("", lines("ab"), "", "-u", "-c", "-e"),
    each(lines("ab"), "", "", "-u", "-c", "-e"),
    each(raw`a\nb`, raw`a\nb\n`, "", "-u", "-c", "-b"),
    each(
      lines("a"),
      lines("a.b"),
      "-e",
      "-u -L one -L two",
      "--color=always",
      "--color=always -u",
      "--color=always -c",
    ),
    each(lines("abc"), lines("aXc"), "--old-line-format='-%L' --new-line-format='+%l%%' --unchanged-line-format="),
    each(raw`f()\n 1\n 2\n 3\ng()\n 4\n 5\n`, raw`f()\n 1\n 2\n x\ng()\n 4\n y\n`, "-p -U0", "-F '^f' -C0", "-p"),
    each(lines("}a}b}"), lines("}a}c}b}"), "", "-U1"),
    "echo 1 >a; echo 2 >b; touch -d @86400 a b; LC_ALL=C diff -c a b",
    "seq 20000 >a; seq 1 3 30000 >b; diff a b | cksum",
  ]));

describe("what counts as the same", () =>
  sameAsLinux([
    each(
      raw`a b\nc  d \n e\nF\ng\r\nh \n`,
      raw`ab\nc d\ne\nf\ng\nh\n`,
      "-b",
      "-w",
      "-i",
      "-Z",
      "-wi -s",
      "--strip-trailing-cr",
      "-qwi",
    ),
    each(
      raw`a\n\nb\nc\nd\ne\n#1\n`,
      raw`a\nb\nc\nd\n \ne\n#2\n`,
      "-B",
      "-Bb",
      "-B -U1",
      "-I '^#'",
      "-Bw -I '^#'",
      "-qBw -I '^#'",
    ),
    each(raw`a\0\n`, raw`b\0\n`, "", "-a", "-q"),
  ]));

describe("operands", () =>
  sameAsLinux([
    TREES +
      runs([
        "x y",
        "-r x y",
        "-rq x y/",
        "-rNu x y",
        "-rs -x 'b*' --exclude=kind x y",
        "x/s/f y/s",
        "x/s y/s/f",
        "-N nope x/same",
      ]),
    `echo 1 >a; ln -s a l; ln -s ./a m; ${runs(["a l", "--no-dereference a l", "--no-dereference l m", "- a <a", "-s - - <a"])}`,
    `echo 1 >a; echo 2 | diff a -; mkdir x y; mkfifo x/p y/p; ${runs(["x y", "a nope", "a", "a a a", "-uc a a", "-U x a a", "- x"])}`,
    "mkdir x y; ln -s . x/l; ln -s . y/l; diff -r x y",
  ]));

/** Applies what diff prints in its normal format. */
function patched(before, script) {
  const result = [...before];
  for (const hunk of script
    .split(/^(?=\d)/m)
    .filter(Boolean)
    .reverse()) {
    const [, first, last = first, letter] = hunk.match(/^(\d+)(?:,(\d+))?([acd])/);
    const added = hunk.match(/(?<=^> ).*/gm) ?? [];
    result.splice(letter === "a" ? Number(first) : first - 1, letter === "a" ? 0 : last - first + 1, ...added);
  }
  return result;
}

function fewestEdits(before, after) {
  let row = Array(after.length + 1).fill(0);
  for (const line of before) {
    const next = [0];
    for (const [y, other] of after.entries()) next.push(line === other ? row[y] + 1 : Math.max(row[y + 1], next[y]));
    row = next;
  }
  return before.length + after.length - 2 * row.at(-1);
}

async function compare(board, before, after) {
  const text = (list) => list.map((line) => `${line}\n`).join("");
  await board.fs.writeFile("/tmp/before", text(before));
  return (await board.run("diff", ["/tmp/before", "-"], { input: text(after) })).stdout;
}

test("for random texts, the changes lead from one to the other, and are as few as can be", async () => {
  const board = await testBoard();
  const texts = fc.array(fc.constantFrom(..."aabbcde"), { maxLength: 25, size: "max" });
  for (const [before, after] of fc.sample(fc.tuple(texts, texts), { seed: 3, numRuns: 200 })) {
    const script = await compare(board, before, after);
    expect(patched(before, script)).toEqual(after);
    expect(script.match(/^[<>]/gm)?.length ?? 0).toBe(fewestEdits(before, after));
  }
});

test("texts too unlike for the shortest answer still get a right one", async () => {
  const [before, after] = [9000, 4000].map((numRuns) => fc.sample(fc.nat(300), { seed: numRuns, numRuns }).map(String));
  expect(patched(before, await compare(await testBoard(), before, after))).toEqual(after);
});
