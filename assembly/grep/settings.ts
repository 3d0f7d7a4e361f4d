import { lineEnd } from "../lib/characters";
import { wantsColor } from "../lib/color";
import { expectNumber, parseDigits } from "../lib/counts";
import { die } from "../lib/diagnostics";
import { Options } from "../lib/options";
import { localeFlags } from "../regex";

/** What is printed for a file. */
export enum Report {
  Lines = 0,
  Count = 1,
  NameIfMatched = 2,
  NameIfUnmatched = 3,
  Nothing = 4,
}

/** What to do with a file that is not text. In the order of BINARY_CHOICES. */
export enum Binary {
  Mention = 0,
  TreatAsText = 1,
  Skip = 2,
}

const BINARY_CHOICES: StaticArray<string> = ["binary", "text", "without-match"];

export class Settings {
  readonly report: Report;
  readonly binary: Binary;
  readonly delimiter: i32;
  readonly inverts: bool;
  readonly mostMatches: i64;
  readonly before: i32;
  readonly after: i32;
  /** What goes between groups of lines that are not adjacent, if anything. */
  readonly groupSeparator: string | null;
  readonly onlyMatches: bool;
  readonly showsNumbers: bool;
  readonly showsOffsets: bool;
  readonly endsNamesWithNul: bool;
  readonly usesColor: bool;
  readonly isUtf8: bool = localeFlags() === 0;
  showsNames: bool = false;

  constructor(options: Options) {
    const around = options.value("C", "0");
    const hasContext = options.lastOf(["A", "B", "C"]) !== "";
    const separates = hasContext && options.lastOf(["group-separator", "no-group-separator"]) !== "no-group-separator";
    const report = reportOf(options);
    this.report = report;
    this.binary = binaryOf(options);
    this.delimiter = lineEnd(options.has("z"));
    this.inverts = options.has("v");
    this.mostMatches = mostMatchesOf(options.value("m", "-1"));
    this.before = expectNumber(options.value("B", around), "context length") * i32(report === Report.Lines);
    this.after = expectNumber(options.value("A", around), "context length") * i32(report === Report.Lines);
    this.groupSeparator = separates ? options.value("group-separator", "--") : null;
    this.onlyMatches = options.has("o");
    this.showsNumbers = options.has("n");
    this.showsOffsets = options.has("b");
    this.endsNamesWithNul = options.has("Z");
    this.usesColor = wantsColor(options.value("color", "never"));
  }
}

function reportOf(options: Options): Report {
  if (options.has("q")) return Report.Nothing;
  const listing = options.lastOf(["l", "L"]);
  if (listing !== "") return listing === "l" ? Report.NameIfMatched : Report.NameIfUnmatched;
  return options.has("c") ? Report.Count : Report.Lines;
}

function binaryOf(options: Options): Binary {
  const last = options.lastOf(["a", "I", "binary-files"]);
  if (last === "a" || last === "I") return last === "a" ? Binary.TreatAsText : Binary.Skip;
  const choice = options.value("binary-files", "binary");
  if (!BINARY_CHOICES.includes(choice)) die(`invalid argument '${choice}' for '--binary-files'`);
  return BINARY_CHOICES.indexOf(choice);
}

/** A negative count is no limit. */
function mostMatchesOf(text: string): i64 {
  const count = parseDigits(text.startsWith("-") ? text.substring(1) : text);
  if (count < 0) die(`invalid max count '${text}'`);
  return text.startsWith("-") ? i64.MAX_VALUE : count;
}
