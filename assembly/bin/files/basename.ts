import { stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { basename } from "../../lib/files/paths";
import { parseOptions } from "../../lib/options";

const HELP = `usage: basename [-z] PATH [SUFFIX]
       basename [-z] -a|-s SUFFIX PATH...
Print the last part of a path, less SUFFIX.

  -a         take several paths
  -s SUFFIX  the same, and take SUFFIX off each
  -z         end each with NUL, not a newline`;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "+ a,multiple s,suffix: z,zero");
  const takesSeveral = options.has("a") || options.has("s");
  options.expectOperands(1, takesSeveral ? i32.MAX_VALUE : 2);
  const paths = options.operands;
  const suffix = !takesSeveral && paths.length === 2 ? paths.pop() : options.value("s");
  for (let index = 0; index < paths.length; index++) {
    const name = basename(paths[index]);
    const length = name !== suffix && name.endsWith(suffix) ? name.length - suffix.length : name.length;
    stdout.writeLine(name.substring(0, length), lineEnd(options.has("z")));
  }
  return 0;
}
