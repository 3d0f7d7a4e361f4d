import { isDigit, parseCount } from "../counts";
import { die } from "../diagnostics";
import { Options } from "../options";

export const KIBIBYTE = 1024;
const PREFIXES = "KMGTPE";

export function divideRoundingUp(dividend: i64, divisor: i64): i64 {
  return dividend / divisor + i64(dividend % divisor > 0);
}

/** Such as "4.0K" or "12M", rounded up. `base` is 1,024 or 1,000. */
export function humanSize(bytes: i64, base: i64): string {
  if (bytes < base) return bytes.toString();
  let unit = base;
  let power = 0;
  for (; divideRoundingUp(bytes, unit) >= base; power++) unit *= base;
  const prefix = power === 0 && base !== KIBIBYTE ? "k" : PREFIXES.charAt(power);
  const tenths = 10 * (bytes / unit) + divideRoundingUp(10 * (bytes % unit), unit);
  return tenths < 100 ? `${tenths / 10}.${tenths % 10}${prefix}` : `${divideRoundingUp(bytes, unit)}${prefix}`;
}

/** How sizes are shown: in blocks, or each in the unit that suits it. */
export class SizeFormat {
  unit: i64;
  /** Then `unit` is the base. */
  isHuman: bool = false;
  private suffix: string = "";

  /** Goes by the last of those options that the utility has: human-readable, si, block-size, kibibytes, mebibytes and bytes. */
  constructor(options: Options, usualUnit: i64 = KIBIBYTE) {
    this.unit = usualUnit;
    const choice = options.lastOf(["human-readable", "si", "block-size", "kibibytes", "mebibytes", "bytes"]);
    if (choice === "block-size") this.parse(options.value(choice));
    else if (choice === "si") this.unit = 1000;
    else if (choice !== "")
      this.unit = choice === "bytes" ? 1 : choice === "mebibytes" ? KIBIBYTE * KIBIBYTE : KIBIBYTE;
    this.isHuman = choice === "human-readable" || choice === "si";
  }

  show(bytes: i64): string {
    return this.isHuman ? humanSize(bytes, this.unit) : divideRoundingUp(bytes, this.unit).toString() + this.suffix;
  }

  private parse(text: string): void {
    this.unit = parseCount(text);
    if (this.unit <= 0) die(`invalid block size '${text}'`);
    if (!isDigit(text.charCodeAt(0))) this.suffix = text === "KB" ? "kB" : text;
  }
}
