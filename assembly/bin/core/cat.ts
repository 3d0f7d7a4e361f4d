import { Reader, stdout } from "forkless";
import { exitStatus } from "../../lib/diagnostics";
import { Inputs } from "../../lib/inputs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: cat [-u] [FILE...]
Copy each FILE, or stdin, to stdout.

  -u  ignored: output is never held back`;

export function main(args: string[]): i32 {
  const inputs = new Inputs(parseOptions(args, HELP, "u").operands);
  for (let input = inputs.next(); input; input = inputs.next()) copy(input);
  return exitStatus();
}

function copy(input: Reader): void {
  for (let chunk = input.readChunk(); chunk; chunk = input.readChunk()) {
    stdout.write(chunk);
    if (!stdout.flush()) return;
  }
}
