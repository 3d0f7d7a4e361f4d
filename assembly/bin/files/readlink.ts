import { readlink, stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { complainErrno } from "../../lib/diagnostics";
import { canonicalPath, MustExist } from "../../lib/files/canonical";
import { parseOptions } from "../../lib/options";

const HELP = `usage: readlink [-e|-f|-m] [-nqvz] PATH...
Print what each symbolic link points at.

  -e      print the absolute path with every link resolved; all of it must exist
  -f      the same; all but the last part must exist
  -m      the same; none of it need exist
  -n      no newline after the one PATH
  -q, -v  fail in silence, as is usual; say why
  -z      end each with NUL, not a newline`;

const OPTIONS =
  "e,canonicalize-existing f,canonicalize m,canonicalize-missing n,no-newline q,s,quiet,silent v,verbose z,zero";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(1);
  const paths = options.operands;
  const mode = options.lastOf(["e", "f", "m"]);
  let status = 0;
  for (let index = 0; index < paths.length; index++) {
    const found = mode === "" ? readlink(paths[index]) : canonicalPath(paths[index], <MustExist>"efm".indexOf(mode));
    if (found === null) {
      if (options.lastOf(["q", "v"]) === "v") complainErrno(paths[index]);
      status = 1;
    } else if (options.has("n") && paths.length === 1) {
      stdout.write<string>(found);
    } else {
      stdout.writeLine<string>(found, lineEnd(options.has("z")));
    }
  }
  return status;
}
