import { Bytes, stdout } from "forkless";
import { appendEscape, Dialect } from "../escapes";
import { Scanner } from "../scanner";

const WIDEST = 1 << 20;
const LONGEST_ESCAPE = 9;

/** A format with directives such as "%-10s" that stand for facts about a file, as stat and find have. */
export abstract class Template {
  /** What stood between the % and the letter of the current directive. */
  protected flags: string = "";
  /** -1 if there is none. */
  protected precision: i32 = -1;
  private width: i32 = 0;

  print(format: string, hasEscapes: bool): void {
    const out = new Bytes();
    const text = new Scanner(format);
    while (!text.ended) {
      if (text.accept("%")) out.append(this.directive(text));
      else if (!hasEscapes || !text.accept("\\")) out.append(text.until(hasEscapes ? "%\\" : "%"));
      else if (!appendEscapeFrom(out, text)) break;
    }
    stdout.write(out);
  }

  /** The text for the directive whose letter comes next, made by `text` or `number`. */
  protected abstract expand(format: Scanner): string;

  protected text(value: string): string {
    const cut = this.precision < 0 ? value : value.substring(0, this.precision);
    return this.flags.includes("-") ? cut.padEnd(this.width) : cut.padStart(this.width);
  }

  protected digits(value: string): string {
    const padding = this.flags.includes("0") ? "0" : " ";
    return this.flags.includes("-") ? value.padEnd(this.width) : value.padStart(this.width, padding);
  }

  protected number(value: i64, radix: i32 = 10): string {
    const prefix = !this.flags.includes("#") || value === 0 ? "" : radix === 8 ? "0" : radix === 16 ? "0x" : "";
    return this.digits(prefix + (<u64>value).toString(radix).padStart(max(this.precision, 0), "0"));
  }

  private directive(format: Scanner): string {
    if (format.ended || format.accept("%")) return "%";
    this.flags = format.run("-+ #0'");
    this.width = <i32>max<i64>(0, min<i64>(format.number(), WIDEST));
    const hasPoint = format.accept(".");
    if (hasPoint) this.flags += ".";
    this.precision = hasPoint ? <i32>min<i64>(format.number(), WIDEST) : -1;
    return this.expand(format);
  }
}

/** Returns false for \c, which ends the output. */
function appendEscapeFrom(out: Bytes, text: Scanner): bool {
  const used = appendEscape(out, Bytes.from(text.text.substr(text.at, LONGEST_ESCAPE)), 0, Dialect.Format);
  text.at += used;
  return used >= 0;
}
