import { ASCII_END, CharacterClass, isBetween, isInClass, isStray, toLower, toUpper } from "./characters";
import { AWK_ESCAPES, IGNORE_CASE, SINGLE_BYTES } from "./flags";

/** What a bracket expression, "." or an escape such as \w matches. */
export class CharacterSet {
  /** A bit for each ASCII member, once `finish` has been called. */
  low: u64 = 0;
  high: u64 = 0;
  /** Whether all the valid characters past ASCII are in it, or none. */
  isUniform: bool = true;
  private readonly flags: i32;
  private readonly negated: bool;
  /** A bit for each CharacterClass. */
  private classes: i32 = 0;
  /** The first and last character of each range. */
  private readonly ranges: i32[] = [];

  constructor(flags: i32, negated: bool) {
    this.flags = flags;
    this.negated = negated;
  }

  addRange(first: i32, last: i32): void {
    this.ranges.push(first);
    this.ranges.push(last);
    if (last >= ASCII_END) this.isUniform = false;
  }

  addClass(kind: CharacterClass): void {
    this.classes |= 1 << kind;
    if (kind !== CharacterClass.Digit && kind !== CharacterClass.Xdigit) this.isUniform = false;
  }

  finish(): CharacterSet {
    for (let code = 0; code < 64; code++) {
      if (this.decide(code)) this.low |= (<u64>1) << code;
      if (this.decide(code + 64)) this.high |= (<u64>1) << code;
    }
    return this;
  }

  get isAscii(): bool {
    return this.isUniform && !this.negated;
  }

  @inline has(code: i32): bool {
    return code < ASCII_END ? ((select(this.low, this.high, code < 64) >> code) & 1) !== 0 : this.decide(code);
  }

  private decide(code: i32): bool {
    if (this.lists(code)) return !this.negated;
    // As on Linux, bytes that are not text match only where they are named. To awk they are characters like any other.
    if (isStray(code)) return this.negated && (this.flags & (SINGLE_BYTES | AWK_ESCAPES)) !== 0;
    if (!(this.flags & IGNORE_CASE)) return this.negated;
    return (this.listsAs(code, toLower(code)) || this.listsAs(code, toUpper(code))) !== this.negated;
  }

  private listsAs(code: i32, otherCase: i32): bool {
    return code < ASCII_END === otherCase < ASCII_END && this.lists(otherCase);
  }

  private lists(code: i32): bool {
    for (let ranges = this.ranges, index = 0; index < ranges.length; index += 2) {
      if (isBetween(code, unchecked(ranges[index]), unchecked(ranges[index + 1]))) return true;
    }
    for (let rest = this.classes; rest; rest &= rest - 1) if (isInClass(code, ctz(rest))) return true;
    return false;
  }
}
