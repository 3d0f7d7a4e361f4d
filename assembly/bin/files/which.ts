import { stdout } from "forkless";
import { setFailureStatus } from "../../lib/diagnostics";
import { programsNamed } from "../../lib/files/programs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: which [-as] NAME...
Print the path of the program that each NAME would run. The status is 1 if one is not found.

  -a  every match in PATH, not just the first
  -s  print nothing`;

export function main(args: string[]): i32 {
  setFailureStatus(2);
  const options = parseOptions(args, HELP, "+ a,all s");
  let status = i32(options.operands.length === 0);
  for (let index = 0; index < options.operands.length; index++) {
    const paths = programsNamed(options.operands[index]);
    if (paths.length === 0) status = 1;
    else if (!options.has("s")) stdout.writeLine(options.has("a") ? paths.join("\n") : paths[0]);
  }
  return status;
}
