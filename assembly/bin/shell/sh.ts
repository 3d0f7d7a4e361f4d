import { showHelp } from "../../lib/options";
import { exitShell } from "../../sh/run/traps";
import { startShell } from "../../sh/start";

const HELP = `usage: sh [OPTION...] [FILE [ARGUMENT...]]
       sh [OPTION...] -c SCRIPT [NAME [ARGUMENT...]]
       sh [OPTION...] -s [ARGUMENT...]
The POSIX shell. It reads commands from FILE, SCRIPT or stdin. A + in place of the - turns an option off.

  -a  export every variable that is set     -l  read /etc/profile and ~/.profile first
  -b  report finished jobs at once          -m  job control
  -C  let > replace no file                 -n  check the syntax, and run nothing
  -e  exit when a command fails             -u  make an unset variable an error
  -f  expand no pathnames                   -v  show input as it is read
  -h  find a function's commands early      -x  show commands as they run
  -i  be interactive                        -o NAME  an option by name, such as pipefail`;

export function main(args: string[]): i32 {
  if (args.length === 2 && args[1] === "--help") showHelp(HELP);
  startShell(args);
  exitShell();
  return 0;
}
