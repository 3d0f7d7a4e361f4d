import { Bytes, stdout } from "forkless";
import { warn } from "../../lib/diagnostics";
import { runKill, signalProcess } from "../../lib/kill";
import { showHelp } from "../../lib/options";

const HELP = `usage: kill [-s SIGNAL | -SIGNAL] PID...
       kill -l [SIGNAL | STATUS]...
Send a signal, by default TERM, to each process. A negative PID is a process group, and signal 0 only checks.

  -l  list the signals, or translate between names and numbers`;

export function main(args: string[]): i32 {
  if (args.length === 2 && args[1] === "--help") showHelp(HELP);
  const listing = new Bytes();
  const status = runKill(args, listing, warn, signalProcess);
  stdout.write(listing);
  return min(status, 1);
}
