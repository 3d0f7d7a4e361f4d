import { CLOCK_MONOTONIC, clock_gettime, NANOSECONDS_PER_SECOND, stderr } from "forkless";
import { KIBIBYTE } from "../lib/files/sizes";

export class Records {
  whole: i64 = 0;
  partial: i64 = 0;

  count(length: i32, blockSize: i32): void {
    if (length === blockSize) this.whole++;
    else if (length > 0) this.partial++;
  }

  toString(): string {
    return `${this.whole}+${this.partial} records`;
  }
}

/** How much dd has copied. */
export class Tally {
  readonly input: Records = new Records();
  readonly output: Records = new Records();
  bytes: i64 = 0;
  private readonly start: i64 = clock_gettime(CLOCK_MONOTONIC);
  private shownSeconds: i64 = 0;

  /** `status` is the operand. */
  report(status: string, truncatedRecords: i64): void {
    if (status === "none") return;
    stderr.writeLine(`${this.shownSeconds > 0 ? "\n" : ""}${this.input.toString()} in\n${this.output.toString()} out`);
    if (truncatedRecords > 0)
      stderr.writeLine(`${truncatedRecords} truncated record${truncatedRecords === 1 ? "" : "s"}`);
    if (status !== "noxfer") stderr.writeLine(this.describeTransfer());
  }

  /** At most once a second. */
  showProgress(): void {
    const seconds = this.elapsed / NANOSECONDS_PER_SECOND;
    if (seconds > this.shownSeconds) stderr.write(`\r${this.describeTransfer()} `);
    this.shownSeconds = seconds;
  }

  private get elapsed(): i64 {
    return max<i64>(1, clock_gettime(CLOCK_MONOTONIC) - this.start);
  }

  private describeTransfer(): string {
    const bytes = this.bytes;
    const elapsed = this.elapsed;
    const binary = bytes < KIBIBYTE ? "" : `, ${rounded(bytes, KIBIBYTE)}`;
    const sizes = bytes < 1000 ? "" : ` (${rounded(bytes, 1000)}${binary})`;
    const seconds = `${elapsed / NANOSECONDS_PER_SECOND}.${((elapsed % NANOSECONDS_PER_SECOND) / 1000).toString().padStart(6, "0")}`;
    const rate = rounded(<i64>((<f64>bytes * <f64>NANOSECONDS_PER_SECOND) / <f64>elapsed), 1000);
    return `${bytes} byte${bytes === 1 ? "" : "s"}${sizes} copied, ${seconds} s, ${rate}/s`;
  }
}

/** Such as "1.5 MB" or "12 KiB". */
function rounded(bytes: i64, base: i64): string {
  let unit = base;
  let power = 0;
  for (; (bytes + unit / 2) / unit >= base; power++) unit *= base;
  const name = base === KIBIBYTE ? `${"KMGTPE".charAt(power)}iB` : `${"kMGTPE".charAt(power)}B`;
  const tenths = (10 * bytes + unit / 2) / unit;
  return tenths < 100 ? `${tenths / 10}.${tenths % 10} ${name}` : `${(bytes + unit / 2) / unit} ${name}`;
}
