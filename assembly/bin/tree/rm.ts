import { isatty, STDIN_FILENO } from "forkless";
import { complain, exitStatus } from "../../lib/diagnostics";
import { confirm } from "../../lib/files/messages";
import { basename, isDotOrDotDot } from "../../lib/files/paths";
import { quote } from "../../lib/files/quoting";
import { Asking, Remover } from "../../lib/files/remover";
import { isSameFile, statusOf } from "../../lib/files/status";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: rm [-dfiIrv] FILE...
Remove files.

  -r, -R  directories too, with all that is in them
  -d      empty directories too
  -f      never ask, and pass over what does not exist
  -i      ask about each
  -I      ask once, with -r or more than three operands
  -v      name each
  --one-file-system   stay out of other mounts
  --no-preserve-root  allow -r on /`;

const OPTIONS = "r,R,recursive d,dir f,force i,interactive I v,verbose one-file-system preserve-root no-preserve-root";
const MOST_WITHOUT_ASKING = 3;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const policy = options.lastOf(["f", "i", "I"]);
  const count = options.operands.length;
  if (policy !== "f") options.expectOperands(1);
  if (policy === "I" && (options.has("r") || count > MOST_WITHOUT_ASKING)) {
    if (!confirm(`remove ${count} argument${count === 1 ? "" : "s"}${options.has("r") ? " recursively" : ""}`))
      return 0;
  }
  const asking =
    policy === "i" ? Asking.Always : policy !== "f" && isatty(STDIN_FILENO) ? Asking.IfProtected : Asking.Never;
  for (let index = 0; index < count; index++) {
    const path = options.operands[index];
    if (options.has("r") && isGuarded(options, path)) continue;
    const remover = new Remover(path);
    remover.isRecursive = options.has("r");
    remover.takesEmptyDirectories = options.has("d");
    remover.ignoresMissing = policy === "f";
    remover.staysOnDevice = options.has("one-file-system");
    remover.isVerbose = options.has("v");
    remover.asking = asking;
    remover.run();
  }
  return exitStatus();
}

function isGuarded(options: Options, path: string): bool {
  const isDot = isDotOrDotDot(basename(path));
  const guardsRoot = options.lastOf(["preserve-root", "no-preserve-root"]) !== "no-preserve-root";
  const isRoot = guardsRoot && isSameFile(statusOf(path, false), statusOf("/"));
  if (isDot) complain(`refusing to remove '.' or '..' directory: skipping ${quote(path)}`);
  else if (isRoot) complain(`${quote(path)} is the root directory, and removing it takes --no-preserve-root`);
  return isDot || isRoot;
}
