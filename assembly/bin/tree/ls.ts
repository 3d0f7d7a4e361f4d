import { exitStatus, setFailureStatus } from "../../lib/diagnostics";
import { parseOptions } from "../../lib/options";
import { Lister } from "../../ls/lister";
import { Settings } from "../../ls/settings";

const HELP = `usage: ls [OPTION...] [FILE...]
List files, and what is in directories.

Which:
  -a, -A      names that start with a dot too; but not . and ..
  -I PATTERN  not those that match; -B is -I '*~'
  -d          directories themselves
  -R          subdirectories too
  -H, -L      follow the symbolic links that are operands; all
Layout:
  -1, -m      one to a line; with commas
  -C, -x      in columns, down or across, within -w WIDTH and with tab stops every -T COUNT
  -l          with mode, links, owner, group, size and time
  -g, -o, -n  as -l, without the owner; without the group; with their numbers
  -i, -s      with the inode number; the room taken, in KiB
  -h, --si    sizes in the unit that suits each; --block-size=SIZE for a fixed one
  -c, -u      the time of the last change of status; of access
  --time-style=full-iso|long-iso|iso|+FORMAT, --full-time
Names:
  -F, -p      mark types with one of / * @ |; directories only
  -b, -Q      with C's escapes; in double quotes too
  -q, -N      with ? for what cannot be shown; with no quotes on a terminal
  --color[=always|auto|never]  as LS_COLORS says
Order:
  -t, -S      newest first; largest first
  -X, -v      by extension; by the numbers in names
  -U, -f      as they come; with -a too
  -r          reversed
  --group-directories-first

The status is 2 for trouble with an operand, and 1 for trouble further in.`;

const OPTIONS = `a,all A,almost-all I,ignore: B,ignore-backups d,directory R,recursive H,dereference-command-line L,dereference \
1 m C x w,width: T,tabsize: l g o G,no-group n,numeric-uid-gid i,inode s,size human-readable,h si block-size: k c u \
time-style: full-time F,classify p file-type b,escape Q,quote-name q,hide-control-chars show-control-chars N,literal color:: \
t S X v U f sort: r,reverse group-directories-first`;

const SERIOUS_TROUBLE = 2;

export function main(args: string[]): i32 {
  setFailureStatus(SERIOUS_TROUBLE);
  const options = parseOptions(args, HELP, OPTIONS);
  const lister = new Lister(new Settings(options));
  lister.list(options.operands.length > 0 ? options.operands : ["."]);
  return lister.hasFailedBadly ? SERIOUS_TROUBLE : min(exitStatus(), 1);
}
