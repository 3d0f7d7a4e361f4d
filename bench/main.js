// npm run bench -- [--chromium] [--chart FILE.svg] [ROW...]

import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { chartOf } from "./chart.js";
import { compute, cores, write } from "./rows/engines.js";
import { ping, shell, spawn, stream } from "./rows/processes.js";
import { scale } from "./rows/scale.js";
import { boot, idle, large } from "./rows/start.js";
import { text } from "./rows/text.js";
import { inChromium, inNode } from "./runtimes.js";

const ROWS = { spawn, ping, stream, write, shell, text, compute, boot, large, idle, scale, cores };

const options = { chromium: { type: "boolean" }, chart: { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) {
  console.error(`there is no row "${unknown}"; there are: ${Object.keys(ROWS).join(", ")}`);
  process.exit(2);
}

const runtime = values.chromium ? await inChromium() : inNode();
console.log(`${runtime.name}. Medians; less is better.`);
const medians = {};
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(ROWS))
    medians[name] = await ROWS[name](runtime);
} finally {
  await runtime.close();
}
if (values.chart) writeFileSync(values.chart, chartOf(runtime.name, medians));
