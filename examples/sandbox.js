// Runs a script that nobody trusts. It sees nothing of the host, and cannot take more than it is given.
//
//   node sandbox.js 'echo hello; yes >/tmp/big'

import { boot } from "forkless";

const MiB = 2 ** 20;
const board = await boot({ limits: { memory: 64 * MiB, processes: 32, openFiles: 256, storage: 8 * MiB } });
const result = await board.run("sh", ["-c", process.argv[2] ?? ""], { timeout: 2000, maxOutput: MiB });
await board.shutdown();

const { stdout, stderr, exitCode, signal, error, usage } = result;
process.stdout.write(stdout);
process.stderr.write(stderr);
console.log(signal ? `killed by ${signal}` : `exited with ${exitCode}`);
if (error) console.log(`${error.code}: ${error.message}`);
console.log(
  `${usage.processes} processes, ${Math.round(usage.cpuTime)} ms of CPU, ${usage.peakMemory >> 10} KiB at most`,
);
