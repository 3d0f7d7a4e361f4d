// Whether an operation costs the same at ten times the size.

import { compare, microsecondsEach } from "../compare.js";
import { forBoard } from "../programs.js";

const SIZES = [
  ["Live processes, each started and ended", "crowd", 1000],
  ["Files in one folder, each made, found, listed and removed", "folder", 10_000],
  ["64 KiB pieces of one stream", "stream", 1640],
];

export async function scale(runtime) {
  await forBoard("processes");
  for (const [title, workload, small] of SIZES) {
    const name = (count) => count.toLocaleString("en");
    const measure = (count) => () => microsecondsEach(count, runtime.onBoard("processes.wasm", [workload, `${count}`]));
    await compare({
      title,
      unit: "µs",
      rounds: 5,
      contenders: Object.fromEntries([small, 10 * small].map((count) => [name(count), measure(count)])),
      goals: [[name(10 * small), name(small), 1.5]],
    });
  }
}
