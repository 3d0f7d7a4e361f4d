// Measuring contenders in turns, so that a noisy machine treats them alike.

import { spawnSync } from "node:child_process";

const WARM_UP_ROUNDS = 2;

/**
 * `contenders` maps a name to a function that returns a cost, or to nothing for a peer that is not installed. Each goal
 * is `[ours, peer, most]`: the ratio of their medians is to be at most that. A number as `peer` is a cost itself.
 */
export async function compare({ title, unit, contenders, goals, rounds = 7 }) {
  const present = Object.entries(contenders).filter(([, measure]) => measure);
  const samples = Object.fromEntries(present.map(([name]) => [name, []]));
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    for (const [name, measure] of present) {
      const cost = await measure();
      if (!(cost > 0)) throw new Error(`${title}: ${name} gave no figure`);
      if (round >= 0) samples[name].push(cost);
    }
  }
  const medians = Object.fromEntries(present.map(([name]) => [name, median(samples[name])]));
  console.log(`\n${title}`);
  for (const name of Object.keys(contenders)) {
    console.log(
      `  ${name.padEnd(28)}${name in medians ? `${rounded(medians[name]).padStart(8)} ${unit}` : " skipped"}`,
    );
  }
  for (const goal of goals) judge(medians, ...goal);
  return medians;
}

function judge(medians, ours, peer, most = 1) {
  const ratio = medians[ours] / (medians[peer] ?? peer);
  if (Number.isNaN(ratio)) return;
  const inverse = ratio < 1 ? ` (1/${rounded(1 / ratio)})` : "";
  console.log(
    `  ${ours} : ${peer} = ${rounded(ratio)}${inverse}, goal ${rounded(most)}: ${ratio <= most ? "met" : "MISSED"}`,
  );
}

const rounded = (value) => String(Number(value.toPrecision(3)));
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

export function isInstalled(command) {
  return spawnSync("sh", ["-c", `command -v ${command}`]).status === 0;
}

/** The same shape of result as a run on the board has. */
export function onLinux(program, args, options = {}) {
  const started = performance.now();
  const { stdout, stderr, status } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")}: ${stderr}`);
  return { stdout, stderr, milliseconds: performance.now() - started };
}

/** A workload that times itself prints its nanoseconds on stderr. */
export async function microsecondsEach(count, running) {
  return Number((await running).stderr) / 1000 / count;
}

export async function printing(expected, running) {
  const result = await running;
  if (result.stdout !== expected) throw new Error(`a wrong result: ${result.stdout.slice(0, 200)}`);
  return result;
}
