import { programName, warn } from "../../lib/diagnostics";
import { showHelp } from "../../lib/options";
import { runTest } from "../../lib/test";

const HELP = `usage: test EXPRESSION
       [ EXPRESSION ]
Exit with 0 if the expression holds, 1 if it does not, and 2 if it is malformed.

  TEXT  -n TEXT  -z TEXT        not empty, not empty, empty
  A = B  != < >                 compare text
  A -eq B  -ne -lt -le -gt -ge  compare integers
  A -nt B  -ot -ef              a newer file, an older one, the same one
  -e FILE  -s                   exists, is not empty
  -f FILE  -d -L -h -p -c -b -S is regular, a directory, a link (twice), a FIFO, a device (twice), a socket
  -r FILE  -w -x                may be read, written, executed
  -u FILE  -g -k -O -G          is set-user-ID, set-group-ID, sticky, the user's, the group's
  -t FD                         is a terminal
  ! E   E -a E   E -o E   ( E ) not, and, or, grouping`;

export function main(args: string[]): i32 {
  const isBracket = programName() === "[";
  // To test itself, "--help" is only a word that is not empty.
  if (isBracket && args.length === 2 && args[1] === "--help") showHelp(HELP);
  return runTest(args, isBracket, warn);
}
