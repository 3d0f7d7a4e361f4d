// Arguments such as "+3", "-2k" and "1.5", as ranges of one of a file's numbers.

import { NANOSECONDS_PER_SECOND } from "forkless";
import { die } from "../lib/diagnostics";
import { Scanner } from "../lib/scanner";
import { DAY, MINUTE } from "../lib/time/calendar";
import { Field, RangeTest } from "./tests";

const SIZE_UNITS = "bcwkMG";
const SIZE_FACTORS: StaticArray<i32> = [512, 1, 2, 1 << 10, 1 << 20, 1 << 30];
/** Past any size or age, and still safe to add to. */
const HUGE: i64 = 1 << 62;
const FRACTION_DIGITS = 6;
const FRACTION_UNIT = 1_000_000;

export class Comparison {
  private readonly text: Scanner;
  private readonly primary: string;
  private readonly sign: string;
  private readonly count: i64;

  constructor(primary: string, argument: string) {
    const text = new Scanner(argument);
    this.text = text;
    this.primary = primary;
    this.sign = text.oneOf("+-");
    this.count = min(text.number(), HUGE);
  }

  ofNumber(field: Field): RangeTest {
    return this.around(field, this.count, this.count, "+");
  }

  /** A size is rounded up to its unit. */
  ofSize(): RangeTest {
    const unit = SIZE_FACTORS[SIZE_UNITS.indexOf(this.text.oneOf(SIZE_UNITS))];
    const bytes = this.times(unit);
    return this.around(Field.Size, bytes - unit + 1, bytes, "+");
  }

  /** An age in days is rounded down. One in minutes is rounded up, except where it is to be less. */
  ofAge(field: Field, now: i64, isInDays: bool): RangeTest {
    const unit = NANOSECONDS_PER_SECOND * (isInDays ? DAY : MINUTE);
    const decimals = this.text.accept(".") ? this.text.run("0123456789") : "";
    const fraction = new Scanner(decimals.padEnd(FRACTION_DIGITS, "0")).number(10, FRACTION_DIGITS);
    const then = now - this.times(unit) - fraction * (unit / FRACTION_UNIT);
    const latest = isInDays || this.sign === "-" ? then : then + unit;
    return this.around(field, latest - unit + 1, latest, "-");
  }

  private times(unit: i64): i64 {
    return min(this.count, HUGE / unit) * unit;
  }

  /** `above` is the sign that asks for what lies above the range. */
  private around(field: Field, least: i64, most: i64, above: string): RangeTest {
    if (this.count < 0 || !this.text.ended) die(`invalid argument '${this.text.text}' to '${this.primary}'`);
    if (this.sign === "") return new RangeTest(field, least, most);
    return this.sign === above
      ? new RangeTest(field, most + 1, i64.MAX_VALUE)
      : new RangeTest(field, i64.MIN_VALUE, least - 1);
  }
}
