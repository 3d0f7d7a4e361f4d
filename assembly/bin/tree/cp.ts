import { dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { Copier, CopySettings, Preserve } from "../../lib/files/copier";
import { DESTINATION_OPTIONS, Destination } from "../../lib/files/destination";
import { ancestorsOf, ensureDirectory } from "../../lib/files/directories";
import { cannot } from "../../lib/files/messages";
import { joinPath } from "../../lib/files/paths";
import { quote } from "../../lib/files/quoting";
import { statusOf } from "../../lib/files/status";
import { Follow, followOption } from "../../lib/files/walker";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: cp [OPTION...] SOURCE TARGET
       cp [OPTION...] SOURCE... DIRECTORY
Copy files.

  -r, -R        directories too, with all that is in them
  -p            keep modes, owners and times
  -d            copy symbolic links as links, and keep hard links together
  -a            all three of those
  -H, -L, -P    follow the symbolic links that are operands; all; none, as is usual with -r
  -f            replace a file that cannot be written to
  -i, -n, -u    ask before overwriting; never overwrite; only what is older
  -l, -s        make hard or symbolic links, not copies
  -t DIRECTORY  put the copies there
  -T            TARGET is never a directory to put it in
  -v            name each
  -x            stay out of other mounts
  --parents     put all of SOURCE's path under DIRECTORY
  --preserve[=LIST], --no-preserve=LIST  of mode, ownership, timestamps, links, all
  --remove-destination                   remove a file before it is overwritten`;

const OPTIONS = `${DESTINATION_OPTIONS} r,R,recursive p d a,archive H L,dereference P,no-dereference n,no-clobber u,update \
l,link s,symbolic-link x,one-file-system parents preserve:: no-preserve: remove-destination`;

const USUAL_PRESERVED = Preserve.Mode | Preserve.Ownership | Preserve.Times;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const destination = new Destination(options);
  const keepsPaths = options.has("parents");
  if (keepsPaths && !destination.isDirectory) dieOfUsage("with --parents, the destination must be a directory");
  if (options.has("l") && options.has("s")) dieOfUsage("cannot make both hard and symbolic links");
  const settings = settingsOf(options);
  for (let index = 0; index < destination.sources.length; index++) {
    const source = destination.sources[index];
    const target = keepsPaths ? joinPath(destination.path, source) : destination.pathFor(source);
    if (keepsPaths && !makeParents(source, destination.path)) continue;
    if (options.has("n") || destination.claim(source, target)) new Copier(source, target, settings).run();
  }
  return exitStatus();
}

function settingsOf(options: Options): CopySettings {
  const isRecursive = options.has("r") || options.has("a");
  const linkChoice = options.lastOf(["H", "L", "P", "a", "d"]);
  const usualFollow = isRecursive && !options.has("l") ? Follow.Never : Follow.Always;
  const follow = linkChoice === "a" || linkChoice === "d" ? Follow.Never : followOption(options, usualFollow);
  let preserve = 0;
  for (let index = 0; index < options.given.length; index++) {
    const name = options.given[index].name;
    const value = options.given[index].value;
    if (name === "a") preserve = Preserve.All;
    else if (name === "d") preserve |= Preserve.Links;
    else if (name === "p" || name === "preserve") preserve |= value === "" ? USUAL_PRESERVED : parseAttributes(value);
    else if (name === "no-preserve") preserve &= ~parseAttributes(value);
  }
  return { options, follow, isRecursive, preserve, mayLoseAttributes: false };
}

function parseAttributes(list: string): i32 {
  let attributes = 0;
  for (let names = list.split(","), index = 0; index < names.length; index++) {
    const bit = ["mode", "ownership", "timestamps", "links"].indexOf(names[index]);
    if (bit < 0 && names[index] !== "all") dieOfUsage(`unknown attribute ${quote(names[index])}`);
    attributes |= bit < 0 ? Preserve.All : 1 << bit;
  }
  return attributes;
}

function makeParents(source: string, directory: string): bool {
  for (let ancestors = ancestorsOf(source), index = 0; index < ancestors.length; index++) {
    const status = statusOf(ancestors[index]);
    if (!status) return cannot("stat", ancestors[index]);
    const path = joinPath(directory, ancestors[index]);
    if (ensureDirectory(path, status.st_mode | 0o700) < 0) return cannot("create directory", path);
  }
  return true;
}
