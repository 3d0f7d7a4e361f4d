import { mkfifo, umask } from "forkless";
import { die, exitStatus } from "../../lib/diagnostics";
import { cannot } from "../../lib/files/messages";
import { applyMode } from "../../lib/files/modes";
import { parseOptions } from "../../lib/options";

const HELP = `usage: mkfifo [-m MODE] PATH...
Make named pipes.

  -m MODE  with these permissions, as chmod takes them`;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "m,mode:");
  options.expectOperands(1);
  const mode = options.has("m") ? applyMode(options.value("m"), 0o666, umask(0)) : 0o666;
  if (mode > 0o777) die("mode must specify only file permission bits");
  for (let index = 0; index < options.operands.length; index++) {
    if (mkfifo(options.operands[index], mode) < 0) cannot("create fifo", options.operands[index]);
  }
  return exitStatus();
}
