import { chmod, EEXIST, ENOTDIR, errno, mkdir, S_IFDIR, S_ISGID, stdout, umask } from "forkless";
import { exitStatus } from "../../lib/diagnostics";
import { ancestorsOf, ensureDirectory } from "../../lib/files/directories";
import { cannot } from "../../lib/files/messages";
import { applyMode, SET_IDS } from "../../lib/files/modes";
import { quote } from "../../lib/files/quoting";
import { statusOf } from "../../lib/files/status";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: mkdir [-pv] [-m MODE] DIRECTORY...
Make directories.

  -m MODE  with these permissions, as chmod takes them
  -p       and those on the way; one that exists is no error
  -v       name each that is made`;

const OWNER_WRITE_AND_SEARCH = 0o300;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "m,mode: p,parents v,verbose");
  options.expectOperands(1);
  const mask = umask(0);
  const mode = options.has("m") ? applyMode(options.value("m"), S_IFDIR | 0o777, mask) : 0o777 & ~mask;
  for (let index = 0; index < options.operands.length; index++) {
    const path = options.operands[index];
    if (options.has("p") && !makeAncestors(options, path, (0o777 & ~mask) | OWNER_WRITE_AND_SEARCH)) continue;
    const made = options.has("p") ? ensureDirectory(path, mode) : mkdir(path, mode) < 0 ? -1 : 1;
    if (report(options, path, made) && made > 0 && mode & SET_IDS) addSetIds(path, mode);
  }
  return exitStatus();
}

function makeAncestors(options: Options, path: string, mode: i32): bool {
  for (let ancestors = ancestorsOf(path), index = 0; index < ancestors.length; index++) {
    const made = ensureDirectory(ancestors[index], mode);
    if (made < 0 && errno === EEXIST) return cannot("create directory", ancestors[index], ENOTDIR);
    if (!report(options, ancestors[index], made)) return false;
  }
  return true;
}

function report(options: Options, path: string, made: i32): bool {
  if (made > 0 && options.has("v")) stdout.writeLine(`mkdir: created directory ${quote(path)}`);
  return made >= 0 || cannot("create directory", path);
}

/** The call that makes a directory ignores these bits. */
function addSetIds(path: string, mode: i32): void {
  const status = statusOf(path);
  if (!status || chmod(path, mode | (status.st_mode & S_ISGID)) < 0) cannot("set permissions of", path);
}
