import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { projectPath } from "./board.ts";

/** An expression for the bytes that were given as `input`. */
export const FROM_STDIN = '(await import("node:fs")).readFileSync(0)';

/** Runs a module in a Node of its own, with a small heap that nothing else uses. Returns the JSON that it prints. */
export async function inFreshNode(source, input = "") {
  const flags = ["--expose-gc", "--max-old-space-size=400", "--input-type=module"];
  const options = { cwd: projectPath(""), timeout: 300_000 };
  const running = promisify(execFile)(
    process.execPath,
    [...flags, "-e", `import { boot } from "forkless"; ${source}`],
    options,
  );
  running.child.stdin.end(input);
  return JSON.parse((await running).stdout);
}
