import { Bytes, stdout } from "forkless";
import { isDigit } from "../../lib/counts";
import { die, dieOfUsage } from "../../lib/diagnostics";
import { FixedPoint, Numeral } from "../../lib/fixed-point";
import { Conversion } from "../../lib/format";
import { parseNumber } from "../../lib/numbers";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: seq [-w | -f FORMAT] [-s TEXT] [FIRST [STEP]] LAST
Print the numbers from FIRST to LAST, which may be "inf". FIRST and STEP are 1 unless given. No step is rounded.

  -f FORMAT  print each with this, which has one of %a, %e, %f and %g
  -s TEXT    put this between them, and not a newline
  -w         fill with zeros to the same width`;

const PERCENT = 0x25;
/** More digits than counting can use up. */
const ENDLESS_DIGITS = 20;
const BATCH = 16384;

class Format {
  private readonly before: Bytes = new Bytes();
  private readonly after: Bytes = new Bytes();
  private readonly conversion: Conversion = new Conversion();

  constructor(specification: string) {
    const text = Bytes.from(specification);
    let count = 0;
    for (let at = 0; at < text.length; ) {
      const byte = text.at(at++);
      if (byte === PERCENT && text.at(at) !== PERCENT) {
        at = this.conversion.parse(text, at);
        count++;
      } else {
        (count === 0 ? this.before : this.after).push(byte);
        at += i32(byte === PERCENT);
      }
    }
    const conversion = this.conversion;
    const isUsable =
      conversion.isFloat && !conversion.needsWidth && !conversion.needsPrecision && !conversion.isTooWide;
    if (count !== 1 || !isUsable) die(`the format '${specification}' has to have just one of %a, %e, %f and %g`);
  }

  /** Replaces the number that `out` has from `start` on. */
  rewrite(out: Bytes, start: i32): void {
    const value = parseNumber(out.subarray(start));
    out.length = start;
    this.conversion.appendFloat(out.append(this.before), value);
    out.append(this.after);
  }
}

export function main(args: string[]): i32 {
  const options = parseOptions(withOperandsMarked(args), HELP, "+ f,format: s,separator: w,equal-width");
  options.expectOperands(1, 3);
  if (options.has("f") && options.has("w")) dieOfUsage("-f and -w cannot be used together");
  const operands = options.operands;
  const first = expectNumeral(operands.length > 1 ? operands[0] : "1", false);
  const step = expectNumeral(operands.length > 2 ? operands[1] : "1", false);
  count(first, step, expectNumeral(operands[operands.length - 1], true), options);
  return 0;
}

/** Puts "--" before a negative number that would be taken for an option. */
function withOperandsMarked(args: string[]): string[] {
  for (let index = 1; index < args.length && args[index].startsWith("-") && args[index] !== "--"; index++) {
    const word = args[index];
    if (isDigit(word.charCodeAt(1)) || word.startsWith("-."))
      return args.slice(0, index).concat(["--"]).concat(args.slice(index));
    if (takesNextWord(word)) index++;
  }
  return args;
}

function takesNextWord(option: string): bool {
  if (option.startsWith("--")) return "--format".startsWith(option) || "--separator".startsWith(option);
  const letters = option.replaceAll("w", "");
  return !option.endsWith("w") && (letters === "-f" || letters === "-s");
}

function expectNumeral(text: string, mayBeInfinite: bool): Numeral {
  const numeral = Numeral.parse(text);
  if (!numeral || (numeral.isInfinite && !mayBeInfinite)) dieOfUsage(`invalid number '${text}'`);
  return <Numeral>numeral;
}

function widthOf(numeral: Numeral): i32 {
  return i32(numeral.isNegative) + max(numeral.whole.length, 1);
}

function count(first: Numeral, step: Numeral, last: Numeral, options: Options): void {
  const places = max(first.fraction.length, step.fraction.length);
  const allPlaces = max(places, last.fraction.length);
  const width = max(widthOf(first), widthOf(last));
  const wholeDigits = max(width, step.whole.length) + (last.isInfinite ? ENDLESS_DIGITS : 2);
  const value = new FixedPoint(first, wholeDigits, allPlaces);
  const increment = new FixedPoint(step, wholeDigits, allPlaces);
  const limit = new FixedPoint(last, wholeDigits, allPlaces);
  if (increment.isZero) dieOfUsage("the step cannot be zero");
  const direction = increment.isNegative ? -1 : 1;
  const printer = new Printer(options, places, width);
  while (
    !stdout.error &&
    (last.isInfinite ? last.isNegative === direction < 0 : direction * value.compare(limit) <= 0)
  ) {
    printer.print(value);
    value.add(increment);
  }
  printer.finish();
}

class Printer {
  private readonly batch: Bytes = new Bytes();
  private readonly separator: Bytes;
  private readonly format: Format | null;
  private readonly places: i32;
  private readonly width: i32;
  private hasPrinted: bool = false;

  constructor(options: Options, places: i32, width: i32) {
    this.separator = Bytes.from(options.value("s", "\n"));
    this.format = options.has("f") ? new Format(options.value("f")) : null;
    this.places = places;
    this.width = options.has("w") ? width : 0;
  }

  print(value: FixedPoint): void {
    const batch = this.batch;
    const format = this.format;
    for (let index = 0; this.hasPrinted && index < this.separator.length; index++) batch.push(this.separator.at(index));
    this.hasPrinted = true;
    const start = batch.length;
    value.appendTo(batch, this.places, this.width);
    if (format) format.rewrite(batch, start);
    if (batch.length < BATCH) return;
    stdout.write(batch);
    batch.clear();
  }

  finish(): void {
    if (this.hasPrinted) stdout.writeLine(this.batch);
  }
}
