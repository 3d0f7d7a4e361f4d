import {
  AT_FDCWD,
  access,
  EACCES,
  EINVAL,
  ENOTDIR,
  ENOTEMPTY,
  EXDEV,
  errno,
  isatty,
  rename,
  S_ISDIR,
  S_ISLNK,
  STDIN_FILENO,
  Stat,
  stdout,
  W_OK,
} from "forkless";
import { exitStatus } from "../../lib/diagnostics";
import { canonicalPath, MustExist } from "../../lib/files/canonical";
import { Copier, CopySettings } from "../../lib/files/copier";
import { DESTINATION_OPTIONS, Destination, mayReplace, spareNameBeside } from "../../lib/files/destination";
import { isEmptyDirectory } from "../../lib/files/directories";
import { cannot, refuse } from "../../lib/files/messages";
import { basename, dirname, isDotOrDotDot, isWithin, joinPath } from "../../lib/files/paths";
import { quote } from "../../lib/files/quoting";
import { Remover } from "../../lib/files/remover";
import { isDirectory, isSameFile, statusOf } from "../../lib/files/status";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: mv [-finTuv] SOURCE TARGET
       mv [-finuv] SOURCE... DIRECTORY
Rename files. Between mounts they are copied, and nothing is replaced or removed until the copy is whole.

  -f, -i, -n    overwrite without asking; ask first; never overwrite
  -u            overwrite only what is older
  -t DIRECTORY  move them there
  -T            TARGET is never a directory to put it in
  -v            name each`;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, `${DESTINATION_OPTIONS} n,no-clobber u,update`);
  const destination = new Destination(options);
  for (let index = 0; index < destination.sources.length; index++) {
    const source = destination.sources[index];
    const target = destination.pathFor(source);
    if (options.has("n") || destination.claim(source, target)) move(options, source, target);
  }
  return exitStatus();
}

function move(options: Options, source: string, target: string): bool {
  const status = statusOf(source, false);
  if (!status) return cannot("stat", source);
  const existing = statusOf(target, false);
  if (existing && !mayMoveOver(options, source, status, target, existing)) return false;
  if (rename(source, target) < 0) {
    if (errno === EINVAL) return refuseIntoItself(source, target);
    if (errno !== EXDEV) return cannot(`move ${quote(source)} to`, target);
    if (!moveBetweenMounts(source, target)) return false;
  }
  if (options.has("v")) stdout.writeLine(`renamed ${quote(source)} -> ${quote(target)}`);
  return true;
}

function refuseIntoItself(source: string, target: string): bool {
  return refuse(`cannot move ${quote(source)} to a subdirectory of itself, ${quote(target)}`);
}

function mayMoveOver(options: Options, source: string, status: Stat, target: string, existing: Stat): bool {
  let policy = options.lastOf(["f", "i", "n"]);
  if (policy === "n") return false;
  if (isSameFile(status, existing) || isSameFile(statusOf(source), existing)) {
    return refuse(`${quote(source)} and ${quote(target)} are the same file`);
  }
  const isProtected = !S_ISLNK(existing.st_mode) && access(target, W_OK) < 0 && errno === EACCES;
  if (policy === "" && isProtected && isatty(STDIN_FILENO)) policy = "i";
  if (!mayReplace(options, policy, status, existing, target)) return false;
  if (S_ISDIR(status.st_mode) === S_ISDIR(existing.st_mode)) return true;
  const kinds = S_ISDIR(status.st_mode) ? ["non-directory", "directory"] : ["directory", "non-directory"];
  return refuse(`cannot overwrite ${kinds[0]} ${quote(target)} with ${kinds[1]} ${quote(source)}`);
}

/** Copies to a spare name beside the target, so that a copy which fails has harmed neither side. */
function moveBetweenMounts(source: string, target: string): bool {
  const action = `move ${quote(source)} to`;
  if (isDotOrDotDot(basename(source))) return cannot(action, target, EINVAL);
  if (source.endsWith("/") && !isDirectory(joinPath(dirname(source), basename(source)), false))
    return cannot(action, target, ENOTDIR);
  if (isDirectory(target, false) && !isEmptyDirectory(AT_FDCWD, target)) return cannot(action, target, ENOTEMPTY);
  if (isDirectory(source, false) && liesWithin(target, source)) return refuseIntoItself(source, target);
  const spare = spareNameBeside(target);
  const copier = new Copier(source, spare, new CopySettings());
  copier.run();
  const isMoved = copier.isComplete && (rename(spare, target) === 0 || cannot(action, target));
  const remover = new Remover(isMoved ? source : spare);
  remover.ignoresMissing = true;
  remover.run();
  return isMoved;
}

function liesWithin(path: string, directory: string): bool {
  const inner = canonicalPath(dirname(path), MustExist.All);
  const outer = canonicalPath(directory, MustExist.All);
  return inner !== null && outer !== null && isWithin(inner, outer);
}
