import { Bytes, exit, Reader, stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { complain, die, exitStatus } from "../../lib/diagnostics";
import { closeInput, openInput } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: comm [-123z] FILE1 FILE2
Compare two sorted files. Print three columns: the lines only in FILE1, those only in FILE2, and those in both.

  -1, -2, -3               leave out that column
  --output-delimiter TEXT  put this between columns, not a tab
  --total                  end with the count of each column
  --check-order            stop at any line that is out of order
  --nocheck-order          never complain of the order
  -z, --zero-terminated    lines end with NUL`;

const OPTIONS = "1 2 3 output-delimiter: total check-order nocheck-order z,zero-terminated";
const COLUMNS = 3;
const IN_BOTH = 2;

/** Unless asked, it minds the order only once that could matter. */
let hasUnpairedLine = false;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(2, 2);
  const first = new SortedFile(options.operands[0], options);
  const second = new SortedFile(options.operands[1], options);
  const delimiter = options.value("output-delimiter", "\t");
  const separator = delimiter === "" ? "\0" : delimiter;
  const indents = indentsFor(options, separator);
  const counts = new Array<i64>(COLUMNS);
  while (!(first.isDone && second.isDone) && !stdout.error) {
    const order = first.isDone ? 1 : second.isDone ? -1 : first.line.compare(second.line);
    const column = order === 0 ? IN_BOTH : i32(order > 0);
    const indent = indents[column];
    if (indent !== null) {
      stdout.write(<string>indent);
      stdout.writeLine(order > 0 ? second.line : first.line, first.terminator);
    }
    counts[column]++;
    if (order !== 0) hasUnpairedLine = true;
    if (order <= 0) first.advance();
    if (order >= 0) second.advance();
  }
  if (options.has("total")) stdout.writeLine(`${counts.join(separator)}${separator}total`, first.terminator);
  return exitStatus();
}

/** What goes before a line of each column, or null if the column is left out. */
function indentsFor(options: Options, separator: string): (string | null)[] {
  const indents = new Array<string | null>(COLUMNS);
  for (let column = 0, shown = 0; column < COLUMNS; column++) {
    if (!options.has((column + 1).toString())) indents[column] = separator.repeat(shown++);
  }
  return indents;
}

class SortedFile {
  readonly line: Bytes = new Bytes();
  readonly terminator: i32;
  isDone: bool = false;
  private readonly name: string;
  private readonly input: Reader;
  private readonly demandsOrder: bool;
  private mindsOrder: bool;
  /** Whether the current line belongs before the one that it followed. */
  private isMisplaced: bool = false;

  constructor(name: string, options: Options) {
    const input = openInput(name);
    if (!input) exit(1);
    const policy = options.lastOf(["check-order", "nocheck-order"]);
    this.name = name;
    this.input = <Reader>input;
    this.terminator = lineEnd(options.has("z"));
    this.demandsOrder = policy === "check-order";
    this.mindsOrder = policy !== "nocheck-order";
    this.advance();
  }

  advance(): void {
    const next = this.input.readLine(this.terminator);
    if (next) {
      this.isMisplaced = next.compare(this.line) < 0;
      this.line.clear();
      this.line.append(next);
    } else {
      this.isDone = true;
      closeInput(this.input, this.name);
      if (this.input.error) exit(1);
    }
    if (!this.isMisplaced || !this.mindsOrder || !(this.demandsOrder || hasUnpairedLine)) return;
    if (this.demandsOrder) die(`${this.name} is not in sorted order`);
    complain(`${this.name} is not in sorted order`);
    this.mindsOrder = false;
  }
}
