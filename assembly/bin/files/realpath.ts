import { stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { complainErrno, dieErrno } from "../../lib/diagnostics";
import { canonicalPath, MustExist } from "../../lib/files/canonical";
import { isWithin, relativePath } from "../../lib/files/paths";
import { quoteIfNeeded } from "../../lib/files/quoting";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: realpath [-E|-e|-m] [-L|-P|-s] [-qz] [--relative-to=DIRECTORY] [--relative-base=DIRECTORY] PATH...
Print the absolute path of each, with symbolic links, "." and ".." resolved.

  -E, -e, -m       all but the last part must exist, as is usual; all must; none need
  -L, -P, -s       resolve ".." before links; after them, as is usual; leave links alone
  -q               fail in silence
  -z               end each with NUL, not a newline
  --relative-to    print the way there from DIRECTORY
  --relative-base  the same, but only for what lies inside DIRECTORY`;

const OPTIONS =
  "E e,canonicalize-existing m,canonicalize-missing L,logical P,physical s,strip,no-symlinks q,quiet z,zero relative-to: relative-base:";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(1);
  const base = resolveOption(options, "relative-base", "/");
  const from = resolveOption(options, "relative-to", options.has("relative-base") ? base : "");
  let status = 0;
  for (let index = 0; index < options.operands.length; index++) {
    const path = resolve(options, options.operands[index]);
    if (path === null) {
      if (!options.has("q")) complainErrno(quoteIfNeeded(options.operands[index]));
      status = 1;
    } else {
      const isRelative = isWithin(from, base) && isWithin(path, base);
      stdout.writeLine<string>(isRelative ? relativePath(path, from) : path, lineEnd(options.has("z")));
    }
  }
  return status;
}

function resolve(options: Options, path: string): string | null {
  const choice = options.lastOf(["e", "E", "m"]);
  const mustExist = choice === "" ? MustExist.AllButLast : <MustExist>"eEm".indexOf(choice);
  const links = options.lastOf(["L", "P", "s"]);
  const resolved = canonicalPath(path, mustExist, links !== "L" && links !== "s");
  return resolved !== null && links === "L" ? canonicalPath(resolved, mustExist) : resolved;
}

function resolveOption(options: Options, name: string, fallback: string): string {
  const path = options.has(name) ? resolve(options, options.value(name)) : fallback;
  if (path === null) dieErrno(quoteIfNeeded(options.value(name)));
  return <string>path;
}
