// The AssemblyScript plugin of plugin-host.js. It is a reactor: the host calls its export, which may block.

import { stdin, stdout } from "forkless";

/** The host's own function. It answers asynchronously, and the plugin just waits. */
declare function budget(): i32;

/** Copies its input, and adds a comment on its size. Returns whether that is within the budget. */
export function stamp(): bool {
  let size = 0;
  for (let chunk = stdin.readChunk(); chunk; chunk = stdin.readChunk()) {
    size += chunk.length;
    stdout.write(chunk);
  }
  const allowed = budget();
  stdout.writeLine(`// ${size} of ${allowed} bytes`);
  stdout.flush();
  return size <= allowed;
}
