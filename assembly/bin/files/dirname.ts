import { stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { dirname } from "../../lib/files/paths";
import { parseOptions } from "../../lib/options";

const HELP = `usage: dirname [-z] PATH...
Print each path without its last part.

  -z  end each with NUL, not a newline`;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "z,zero");
  options.expectOperands(1);
  for (let index = 0; index < options.operands.length; index++) {
    stdout.writeLine(dirname(options.operands[index]), lineEnd(options.has("z")));
  }
  return 0;
}
