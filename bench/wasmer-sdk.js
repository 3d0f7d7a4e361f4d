// @wasmer/sdk as a peer, on a local module. It is large, so it is measured only after `npm install --no-save @wasmer/sdk`.

import { readFileSync } from "node:fs";
import { microsecondsEach } from "./compare.js";
import { stock } from "./programs.js";

const sdk = await import("@wasmer/sdk/node").catch(() => undefined);

/** Returns a function that gives the microseconds for one round of the workload, or nothing if it is not installed. */
export async function wasmerSdk(workload, count) {
  if (!sdk) return undefined;
  const wasix = readFileSync(await stock("wasix"));
  return async () => {
    const wasmer = new sdk.Wasmer({ cache: false });
    try {
      const program = await wasmer.packages.create({ modules: { wasix }, commands: { wasix: { module: "wasix" } } });
      const sandbox = await wasmer.sandboxes.create({ packages: [program] });
      const { stderr } = await sandbox.command(program, [workload, String(count)]).run();
      await sandbox.close();
      return await microsecondsEach(count, { stderr: stderr.text() });
    } finally {
      await wasmer.close();
    }
  };
}
