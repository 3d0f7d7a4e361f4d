import { stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { expectNumber } from "../../lib/counts";
import { dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { Exclusions } from "../../lib/files/exclusions";
import { SizeFormat } from "../../lib/files/sizes";
import { BYTES_PER_BLOCK, identityOf } from "../../lib/files/status";
import { Follow, followOption, Walker } from "../../lib/files/walker";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: du [-a|-s] [-d DEPTH] [-bchkmlSx0] [-B SIZE] [-H|-L|-P] [--exclude=PATTERN] [FILE...]
Print the room that each directory takes up, in KiB. A file with several names counts once.

  -a          a line for every file too
  -s          a line for each operand only
  -d DEPTH    lines down to this depth only
  -c          and a total
  -S          leave a directory's subdirectories out of its figure
  -l          count a file for each of its names
  -x          stay out of other mounts
  -H, -L, -P  follow the symbolic links that are operands; all; none, as is usual
  -h, --si    in the unit that suits each, by 1,024s or 1,000s
  -k, -m, -B  in KiB, MiB or units of SIZE
  -b          lengths in bytes, as with --apparent-size -B1
  -0          end each line with NUL`;

const OPTIONS = `a,all s,summarize d,max-depth: c,total S,separate-dirs l,count-links x,one-file-system H,D,dereference-args \
L,dereference P,no-dereference human-readable,h si kibibytes,k mebibytes,m block-size,B: bytes,b apparent-size 0,null exclude:`;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  if (options.has("s") && (options.has("a") || options.value("d", "0") !== "0"))
    dieOfUsage("-s cannot be combined with -a or -d");
  if (options.operands.length === 0) options.operands.push(".");
  const survey = new Survey(options);
  for (let index = 0; index < options.operands.length; index++) survey.measure(options.operands[index]);
  if (options.has("c")) survey.show(survey.total, "total");
  return exitStatus();
}

class Survey {
  total: i64 = 0;
  private readonly options: Options;
  private readonly format: SizeFormat;
  private readonly exclusions: Exclusions;
  private readonly deepest: i32;
  private readonly counted: Map<string, string> = new Map<string, string>();

  constructor(options: Options) {
    this.options = options;
    this.format = new SizeFormat(options);
    this.exclusions = new Exclusions(options.values("exclude"));
    this.deepest = options.has("d")
      ? expectNumber(options.value("d"), "maximum depth")
      : options.has("s")
        ? 0
        : i32.MAX_VALUE;
  }

  measure(root: string): void {
    const options = this.options;
    const walker = new Walker(root, followOption(options, Follow.Never));
    const isApparent = options.has("apparent-size") || options.has("bytes");
    /** So far, for each directory on the way down. */
    const sums: i64[] = [];
    walker.ignoresLoops = true;
    while (walker.next()) {
      if (!walker.isLeaving && !this.counts(walker)) {
        walker.skip();
        continue;
      }
      const size = walker.isLeaving
        ? sums.pop()
        : isApparent
          ? walker.status.st_size
          : walker.status.st_blocks * BYTES_PER_BLOCK;
      if (!walker.isLeaving) this.total += size;
      if (walker.isDirectory && !walker.isLeaving) {
        sums.push(size);
        continue;
      }
      if (walker.depth > 0 && !(walker.isLeaving && options.has("S"))) sums[walker.depth - 1] += size;
      if (walker.depth === 0 || (walker.depth <= this.deepest && (walker.isLeaving || options.has("a"))))
        this.show(size, walker.path);
    }
  }

  show(bytes: i64, label: string): void {
    stdout.writeLine(`${this.format.show(bytes)}\t${label}`, lineEnd(this.options.has("0")));
  }

  private counts(walker: Walker): bool {
    if (this.exclusions.covers(walker.path) || (walker.isOnOtherDevice && this.options.has("x"))) return false;
    const mayRecur =
      (walker.status.st_nlink > 1 && !walker.isDirectory) || this.options.operands.length > 1 || walker.followsLinks;
    if (!mayRecur || this.options.has("l")) return true;
    const identity = identityOf(walker.status);
    if (this.counted.has(identity)) return false;
    this.counted.set(identity, "");
    return true;
  }
}
