import { ENOTEMPTY, errno, rmdir, stdout } from "forkless";
import { exitStatus } from "../../lib/diagnostics";
import { ancestorsOf } from "../../lib/files/directories";
import { cannot } from "../../lib/files/messages";
import { quote } from "../../lib/files/quoting";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: rmdir [-pv] [--ignore-fail-on-non-empty] DIRECTORY...
Remove empty directories.

  -p  then each directory that the path names on the way
  -v  name each`;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "p,parents v,verbose ignore-fail-on-non-empty");
  options.expectOperands(1);
  for (let index = 0; index < options.operands.length; index++) {
    const paths = options.has("p") ? ancestorsOf(options.operands[index]) : ([] as string[]);
    paths.push(options.operands[index]);
    while (paths.length > 0 && remove(options, paths.pop()));
  }
  return exitStatus();
}

function remove(options: Options, path: string): bool {
  if (options.has("v")) stdout.writeLine(`rmdir: removing directory, ${quote(path)}`);
  if (rmdir(path) === 0) return true;
  return errno === ENOTEMPTY && options.has("ignore-fail-on-non-empty") ? false : cannot("remove", path);
}
