// The text utilities, against BusyBox built natively.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { boot } from "forkless";
import { compare, isInstalled, onLinux } from "../compare.js";
import { PROGRAMS } from "../programs.js";

const SIZE = 50_000_000;
const COMMANDS = [
  "grep -c tin",
  "grep -E '(ab|cd)[a-z]*e [0-9]+'",
  "sed 's/e[a-m]/<&>/g'",
  "awk '{ count[$1]++; total += length($2) } END { print count[\"e\"] + 0, total }'",
  "sort",
  "wc",
];

/** Lines of made-up words, the common ones far more often, and a number now and then. */
function madeUpText() {
  let state = 1;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const skewed = (values) => values[Math.floor(random() ** 2 * values.length)];
  const several = (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, make);
  const words = Array.from({ length: 20_000 }, () => several(9, () => skewed("etaoinshrdlcumwfgypbvkjxqz")).join(""));
  const lines = [];
  for (let size = 0; size < SIZE; size += lines.at(-1).length + 1) {
    lines.push(several(16, () => (random() < 0.05 ? Math.floor(random() * 1e5) : skewed(words))).join(" "));
  }
  return `${lines.join("\n")}\n`;
}

export async function text(runtime) {
  if (!runtime.isNode) return;
  const input = madeUpText();
  writeFileSync(join(PROGRAMS, "in"), input);
  const board = await boot({ files: { "/home/user/in": input } });
  const options = { cwd: PROGRAMS, env: { PATH: process.env.PATH, LC_ALL: "C" } };
  for (const command of COMMANDS) {
    const script = `${command} <in >out`;
    onLinux("sh", ["-c", script], options);
    const expected = readFileSync(join(PROGRAMS, "out"));
    const spaced = (bytes) => (bytes.length < 100 ? Buffer.from(bytes.toString().trim().replace(/ +/g, " ")) : bytes);
    const checked = (output, milliseconds) => {
      if (!spaced(Buffer.from(output)).equals(spaced(expected))) throw new Error(`${command} gave a wrong result`);
      return milliseconds;
    };
    let peak = 0;
    async function forkless() {
      const { usage } = await board.run("sh", ["-c", script]);
      peak = usage.peakMemory;
      return checked(await board.fs.readFile("out"), usage.wallTime);
    }
    function busybox() {
      const { milliseconds } = onLinux("sh", ["-c", `busybox ${script}`], options);
      return checked(readFileSync(join(PROGRAMS, "out")), milliseconds);
    }
    await compare({
      title: `${command}, on 50 MB`,
      unit: "ms",
      rounds: 3,
      contenders: { forkless, BusyBox: isInstalled("busybox") && busybox },
      goals: [["forkless", "BusyBox", 1.5]],
    });
    console.log(`  its memory: ${peak >> 10} KiB`);
  }
  await board.shutdown();
}
