import { Comparer } from "../../diff/comparer";
import { Settings } from "../../diff/settings";
import { dieOfUsage, exitStatus, setFailureStatus } from "../../lib/diagnostics";
import { quoteIfNeeded } from "../../lib/files/quoting";
import { parseOptions } from "../../lib/options";

const HELP = `usage: diff [OPTION...] OLD NEW
Show the lines that differ between two files, or between the files of two directories. "-" is stdin.

  -u, -U N, --unified[=N]    unified format, with 3 or N lines of context
  -c, -C N, --context[=N]    context format
  -e, -f                     a script for ed, or the same from first line to last
  --old-line-format FORMAT   print every line by a format with %l, or %L for one with its newline;
                             also --new-line-format and --unchanged-line-format
  -q, --brief                say only whether files differ
  -s                         say so too when they are the same
  -L, --label NAME           the name to show for OLD or, the second time, for NEW
  -p, -F PATTERN             head each hunk with the last line that starts a C function, or that matches
  --color[=WHEN]             auto, always or never

  -i, --ignore-case
  -Z, -b, -w                 ignore white space at the ends of lines, its amount, or all of it
  -B, -I PATTERN             ignore changes that have only empty lines, or only lines that match
  --strip-trailing-cr        read CRLF as a newline
  -a, --text                 compare binary files by lines too
  -d, --minimal              find the fewest changes, however long it takes

  -r, --recursive            go into subdirectories
  -N, --new-file             treat a missing file as empty
  -x, --exclude GLOB         skip entries with such names
  --no-dereference           compare symbolic links, and not what they lead to

The status is 0 if there is no difference, 1 if there is, and 2 after an error.`;

const OPTIONS =
  "normal u U: unified:: c C: context:: e,ed f,forward-ed old-line-format: new-line-format: unchanged-line-format: " +
  "q,brief s,report-identical-files L,label: p,show-c-function F,show-function-line: color:: i,ignore-case " +
  "Z,ignore-trailing-space b,ignore-space-change w,ignore-all-space B,ignore-blank-lines I,ignore-matching-lines: " +
  "strip-trailing-cr a,text d,minimal r,recursive N,new-file x,exclude: no-dereference";

export function main(args: string[]): i32 {
  setFailureStatus(2);
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(2, 2);
  if (options.values("L").length > 2) dieOfUsage("give at most two labels");
  const comparer = new Comparer(new Settings(options), withoutOperands(args, options.operands));
  comparer.compareOperands(options.operands[0], options.operands[1]);
  return exitStatus() || i32(comparer.hasDifferences);
}

function withoutOperands(args: string[], operands: string[]): string {
  const words = args.slice(1);
  for (let index = 0; index < operands.length; index++) words.splice(words.lastIndexOf(operands[index]), 1);
  return ["diff"].concat(words.map<string>((word) => quoteIfNeeded(word))).join(" ");
}
