import { getcwd, getenv, stdout } from "forkless";
import { dieErrno } from "../../lib/diagnostics";
import { logicalDirectory } from "../../lib/directories";
import { parseOptions } from "../../lib/options";

const HELP = `usage: pwd [-L | -P]
Print the working directory.

  -L  as PWD has it, if that is right
  -P  with no symbolic links (the default)`;

export function main(args: string[]): i32 {
  const isLogical = parseOptions(args, HELP, "L,logical P,physical").lastOf(["L", "P"]) === "L";
  const claimed = isLogical ? getenv("PWD") : null;
  const directory = claimed === null ? getcwd() : logicalDirectory(claimed);
  if (directory === null) dieErrno("cannot find the working directory");
  else stdout.writeLine(directory);
  return 0;
}
