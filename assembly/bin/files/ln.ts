import { AT_FDCWD, AT_SYMLINK_FOLLOW, EEXIST, errno, linkat, rename, S_ISDIR, stdout, symlink, unlink } from "forkless";
import { die, exitStatus } from "../../lib/diagnostics";
import { canonicalPath, MustExist } from "../../lib/files/canonical";
import { DESTINATION_OPTIONS, Destination, spareNameBeside } from "../../lib/files/destination";
import { cannot, confirm, refuse } from "../../lib/files/messages";
import { basename, dirname, joinPath, relativePath } from "../../lib/files/paths";
import { quote } from "../../lib/files/quoting";
import { isSameFile, statusOf } from "../../lib/files/status";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: ln [-fiLnPrsTv] TARGET [LINK]
       ln [-fiLnPrsv] TARGET... DIRECTORY
Give files more names.

  -s            make symbolic links
  -r            with -s: point at TARGET by a path from where the link is
  -f, -i        replace a file that is in the way; ask first
  -L, -P        if TARGET is a symbolic link, link to what it points at; to the link itself
  -n            a LINK that points at a directory is not that directory
  -t DIRECTORY  put the links there
  -T            LINK is never a directory to put it in
  -v            name each link`;

export function main(args: string[]): i32 {
  const options = parseOptions(
    args,
    HELP,
    `${DESTINATION_OPTIONS} s,symbolic r,relative n,no-dereference L,logical P,physical`,
  );
  if (options.has("r") && !options.has("s")) die("cannot do --relative without --symbolic");
  if (options.operands.length === 1 && options.lastOf(["t", "T"]) === "") options.operands.push(".");
  const destination = new Destination(options, !options.has("n"));
  for (let index = 0; index < destination.sources.length; index++) {
    makeLink(options, destination.sources[index], destination.pathFor(destination.sources[index]));
  }
  return exitStatus();
}

function makeLink(options: Options, target: string, path: string): bool {
  const isSymbolic = options.has("s");
  const source = statusOf(target, isSymbolic || options.lastOf(["L", "P"]) === "L");
  if (!isSymbolic && !source) return cannot("access", target);
  if (!isSymbolic && source && S_ISDIR(source.st_mode)) return refuse(`${target}: hard link not allowed for directory`);
  const text = options.has("r") ? seenFrom(dirname(path), target) : target;
  if (!create(options, text, path)) {
    const policy = options.lastOf(["f", "i"]);
    if (errno !== EEXIST || policy === "") return cannot(`create ${isSymbolic ? "symbolic" : "hard"} link`, path);
    if (isSameFile(source, statusOf(path, false)) && isSameEntry(target, path)) {
      return refuse(`${quote(target)} and ${quote(path)} are the same file`);
    }
    if ((policy === "i" && !confirm(`replace ${quote(path)}`)) || !replace(options, text, path)) return false;
  }
  if (options.has("v")) stdout.writeLine(`${quote(path)} ${isSymbolic ? "->" : "=>"} ${quote(text)}`);
  return true;
}

function create(options: Options, target: string, path: string): bool {
  const flags = options.lastOf(["L", "P"]) === "L" ? AT_SYMLINK_FOLLOW : 0;
  return (options.has("s") ? symlink(target, path) : linkat(AT_FDCWD, target, AT_FDCWD, path, flags)) === 0;
}

/** In one step, so that the old file stays if the link cannot be made. */
function replace(options: Options, target: string, path: string): bool {
  const temporary = spareNameBeside(path);
  if (!create(options, target, temporary)) return cannot("replace", path);
  const isReplaced = rename(temporary, path) === 0 || cannot("replace", path);
  // Renaming also leaves it behind if the two were one file already.
  unlink(temporary);
  return isReplaced;
}

function isSameEntry(target: string, path: string): bool {
  const directory = canonicalPath(dirname(path), MustExist.All);
  const isSameName = basename(target) === basename(path) && canonicalPath(dirname(target), MustExist.All) === directory;
  return (
    isSameName || (directory !== null && canonicalPath(target, MustExist.All) === joinPath(directory, basename(path)))
  );
}

function seenFrom(directory: string, target: string): string {
  const from = canonicalPath(directory, MustExist.None);
  const to = canonicalPath(target, MustExist.None);
  return from !== null && to !== null ? relativePath(to, from) : target;
}
