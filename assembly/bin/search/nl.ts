import { Bytes, stdout } from "forkless";
import { SPACE } from "../../lib/characters";
import { expectNumber, parseDigits } from "../../lib/counts";
import { die, dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { Inputs } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";
import { LENIENT, localeFlags, Regex } from "../../regex";

const HELP = `usage: nl [OPTION...] [FILE...]
Copy each FILE, or stdin, to stdout with its lines numbered.
A line of \\:\\:\\: starts a header, one of \\:\\: a body, and one of \\: a footer.

  -b, --body-numbering STYLE      which lines of a body get numbers (t)
  -h, --header-numbering STYLE    the same for a header (n)
  -f, --footer-numbering STYLE    the same for a footer (n)
  -v, --starting-line-number N    the first number of each section (1)
  -i, --line-increment N          the step between numbers (1)
  -p, --no-renumber               do not start again at each section
  -l, --join-blank-lines N        with style a, number only every Nth empty line in a row (1)
  -n, --number-format FORMAT      ln: to the left, rn: to the right, rz: with leading zeros (rn)
  -w, --number-width N            the columns for a number (6)
  -s, --number-separator TEXT     what follows a number (a tab)
  -d, --section-delimiter CC      the characters in place of \\:

STYLE is a: all, t: those that are not empty, n: none, or pPATTERN: those that match.`;

const OPTIONS =
  "b,body-numbering: h,header-numbering: f,footer-numbering: v,starting-line-number: i,line-increment: " +
  "p,no-renumber l,join-blank-lines: n,number-format: w,number-width: s,number-separator: d,section-delimiter:";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const numberer = new Numberer(options);
  const inputs = new Inputs(options.operands);
  for (let input = inputs.next(); input; input = inputs.next()) {
    for (let line = input.readLine(); line && !stdout.error; line = input.readLine()) numberer.print(line);
  }
  return exitStatus();
}

class Section {
  readonly marker: Bytes;
  readonly style: string;
  readonly regex: Regex | null;

  constructor(marker: string, style: string) {
    const regex = style.startsWith("p") ? Regex.compile(Bytes.from(style.substring(1)), LENIENT | localeFlags()) : null;
    if (regex && regex.error !== null) die(<string>regex.error);
    if (!regex && style !== "a" && style !== "t" && style !== "n") dieOfUsage(`invalid numbering style '${style}'`);
    this.marker = Bytes.from(marker);
    this.style = style;
    this.regex = regex;
  }
}

class Numberer {
  private readonly sections: Section[];
  private readonly first: i64;
  private readonly step: i64;
  private readonly restarts: bool;
  private readonly emptyLinesPerNumber: i32;
  private readonly format: string;
  private readonly width: i32;
  private readonly separator: string;
  /** What a line with no number gets. */
  private readonly margin: Bytes = new Bytes();
  private section: Section;
  private number: i64;
  private hasOverflowed: bool = false;
  private emptyLines: i32 = 0;

  constructor(options: Options) {
    const given = options.value("d", "\\:");
    const mark = given.length === 1 ? `${given}:` : given;
    const body = new Section(mark.repeat(2), options.value("b", "t"));
    this.sections = [
      new Section(mark.repeat(3), options.value("h", "n")),
      body,
      new Section(mark, options.value("f", "n")),
    ];
    this.section = body;
    this.number = this.first = signedNumber(options.value("v", "1"), "starting line number");
    this.step = signedNumber(options.value("i", "1"), "line increment");
    this.restarts = !options.has("p");
    this.emptyLinesPerNumber = expectNumber(options.value("l", "1"), "number of blank lines", 1);
    this.format = options.value("n", "rn");
    this.width = expectNumber(options.value("w", "6"), "number width", 1);
    this.separator = options.value("s", "\t");
    if (!["ln", "rn", "rz"].includes(this.format)) dieOfUsage(`invalid number format '${this.format}'`);
    for (let left = <i64>this.width + Bytes.from(this.separator).length; left > 0; left--) this.margin.push(SPACE);
  }

  print(line: Bytes): void {
    if (this.startsSection(line)) {
      stdout.writeLine("");
      return;
    }
    if (this.isNumbered(line)) this.printNumber();
    else stdout.write(this.margin);
    stdout.writeLine(line);
  }

  private startsSection(line: Bytes): bool {
    for (let index = 0; index < this.sections.length && line.length > 0; index++) {
      if (!line.equals(this.sections[index].marker)) continue;
      this.section = this.sections[index];
      if (this.restarts) this.number = this.first;
      if (this.restarts) this.hasOverflowed = false;
      return true;
    }
    return false;
  }

  private isNumbered(line: Bytes): bool {
    const regex = this.section.regex;
    if (regex) return regex.test(line);
    if (this.section.style !== "a") return this.section.style === "t" && line.length > 0;
    if (line.length > 0 || ++this.emptyLines === this.emptyLinesPerNumber) this.emptyLines = 0;
    return this.emptyLines === 0;
  }

  private printNumber(): void {
    if (this.hasOverflowed) die("line number overflow");
    const number = this.number;
    const digits = number.toString();
    if (this.format === "ln") stdout.write(digits.padEnd(this.width));
    else if (this.format === "rn") stdout.write(digits.padStart(this.width));
    else if (number >= 0) stdout.write(digits.padStart(this.width, "0"));
    else stdout.write(`-${digits.substring(1).padStart(this.width - 1, "0")}`);
    stdout.write(this.separator);
    this.number += this.step;
    this.hasOverflowed = this.number < number !== this.step < 0;
  }
}

function signedNumber(text: string, what: string): i64 {
  const size = parseDigits(text.startsWith("-") || text.startsWith("+") ? text.substring(1) : text);
  if (size < 0) die(`invalid ${what}: '${text}'`);
  return text.startsWith("-") ? -size : size;
}
