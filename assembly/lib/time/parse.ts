// Dates as people write them: "2024-02-29T12:00Z", "@1700000000", "Mar 1 2020 5pm", "last friday", "3 days ago".

import { isDigit } from "../counts";
import { isLetter, lowerAscii, Scanner } from "../scanner";
import { floorModulo, HOUR, Instant, MINUTE, MONTH_NAMES, WallTime, WEEKDAY_NAMES, weekdayOf } from "./calendar";
import { localZone, Zone } from "./zone";

const BLANKS = " \t\n\r";
const LARGEST_COUNT: i64 = 10_000_000_000;
const LARGEST_SECONDS: i64 = 1 << 55;
const LAST_TWO_DIGIT_YEAR_AFTER_2000 = 68;

const UNITS: StaticArray<string> = [
  "year",
  "month",
  "fortnight",
  "week",
  "day",
  "hour",
  "minute",
  "min",
  "second",
  "sec",
];
const UNIT_SIZES: StaticArray<i32> = [12, 1, 14, 7, 1, HOUR, MINUTE, MINUTE, 1, 1];
const FIRST_UNIT_OF_DAYS = 2;
const FIRST_UNIT_OF_SECONDS = 5;

const ZONES =
  "utc+0 ut+0 gmt+0 z+0 wet+0 west+60 bst+60 cet+60 cest+120 eet+120 eest+180 msk+180 ist+330 jst+540 kst+540 nzst+720 nzdt+780";
const AMERICAN_ZONES =
  "ast-240 adt-180 est-300 edt-240 cst-360 cdt-300 mst-420 mdt-360 pst-480 pdt-420 akst-540 akdt-480 hst-600";

// What a date may give only once.
const DATE = 1;
const CLOCK = 2;
const ZONE = 4;
const WEEKDAY = 8;
const YEAR = 16;

/** Null if it is not a date. What the text leaves open is taken from `now`. */
export function parseDate(text: string, now: Instant = Instant.now(), zone: Zone = localZone()): Instant | null {
  const trimmed = text.trim();
  const quote = trimmed.indexOf('"', 4);
  if (trimmed.startsWith('TZ="') && quote > 0) {
    return parseDate(trimmed.substring(quote + 1), now, Zone.named(trimmed.substring(4, quote)));
  }
  const scanner = new Scanner(lowerAscii(trimmed));
  return scanner.accept("@") ? readEpoch(scanner) : new DateReader(scanner, now, zone).read();
}

/** From touch's [[CC]YY]MMDDhhmm[.ss]. Null if it is not that. */
export function parseStamp(stamp: string): Instant | null {
  const text = new Scanner(stamp);
  const length = text.run("0123456789").length;
  if (length !== 8 && length !== 10 && length !== 12) return null;
  const wall = localZone().wallTimeAt(Instant.now());
  text.at = 0;
  if (length > 8) wall.year = fullYear(text.number(10, length - 8), length - 8);
  wall.month = text.number(10, 2);
  wall.day = text.number(10, 2);
  wall.hour = text.number(10, 2);
  wall.minute = text.number(10, 2);
  const second = stamp.length === length + 3 && text.accept(".") ? text.number() : 0;
  const leapSecond = i64(second === 60);
  wall.second = second - leapSecond;
  return text.ended && localZone().shows(wall) ? Instant.of(localZone().secondsAt(wall) + leapSecond, 0) : null;
}

function fullYear(year: i64, digits: i32): i64 {
  return digits !== 2 ? year : year + (year > LAST_TWO_DIGIT_YEAR_AFTER_2000 ? 1900 : 2000);
}

function readEpoch(text: Scanner): Instant | null {
  text.run(BLANKS);
  const sign = text.oneOf("+-") === "-" ? -1 : 1;
  const seconds = text.number();
  const nanoseconds = readFraction(text);
  return seconds < 0 || seconds > LARGEST_SECONDS || !text.ended
    ? null
    : Instant.of(sign * seconds, sign * nanoseconds);
}

/** In nanoseconds. */
function readFraction(text: Scanner): i32 {
  if (!isDigit(text.text.charCodeAt(text.at + 1)) || !text.accept(".,")) return 0;
  return <i32>new Scanner(text.run("0123456789").padEnd(9, "0")).number(10, 9);
}

/** A name may be cut to three letters, or to one of a few customary lengths. */
function indexOfName(names: StaticArray<string>, word: string): i32 {
  const isShort = word.length === 3 || " sept tues wednes thur thurs ".includes(` ${word} `);
  for (let index = 0; index < names.length; index++) {
    const name = lowerAscii(names[index]);
    if (name === word || (isShort && name.startsWith(word))) return index;
  }
  return -1;
}

function indexOfUnit(word: string): i32 {
  return UNITS.indexOf(word.endsWith("s") ? word.slice(0, -1) : word);
}

class DateReader {
  private readonly text: Scanner;
  private readonly now: Instant;
  private readonly wall: WallTime;
  private zone: Zone;
  private seen: i32 = 0;
  private isBroken: bool = false;
  private isRelative: bool = false;
  private weekday: i32 = 0;
  /** Which such weekday: 0 is the coming one or today, 1 the next, and -1 the last. */
  private weeks: i64 = 0;
  private addedMonths: i64 = 0;
  private addedDays: i64 = 0;
  private addedSeconds: i64 = 0;

  constructor(text: Scanner, now: Instant, zone: Zone) {
    this.text = text;
    this.now = now;
    this.zone = zone;
    this.wall = zone.wallTimeAt(now);
  }

  read(): Instant | null {
    for (const text = this.text; !this.isBroken; ) {
      text.run(`${BLANKS},`);
      if (text.ended) return this.resolve();
      if (isLetter(text.code)) this.readWord();
      else if (isDigit(text.code)) this.readNumber();
      else this.readSigned();
    }
    return null;
  }

  private resolve(): Instant | null {
    const wall = this.wall;
    const isFromNow = this.isRelative && !(this.seen & ~ZONE);
    if (!isFromNow && !(this.seen & CLOCK)) this.setClock(0, 0, 0, 0);
    if (!this.zone.shows(wall)) return null;
    if ((this.seen & (WEEKDAY | DATE)) === WEEKDAY) {
      const ahead = floorModulo(this.weekday - weekdayOf(wall.days), 7);
      wall.day += ahead + 7 * (this.weeks - i64(this.weeks > 0 && ahead > 0));
    }
    wall.month += this.addedMonths;
    wall.day += this.addedDays;
    // An hour that comes twice cannot be found again from the clock.
    const isNow = isFromNow && !this.seen && this.addedMonths === 0 && this.addedDays === 0;
    const seconds = (isNow ? this.now.seconds : this.zone.secondsAt(wall)) + this.addedSeconds;
    return abs(seconds) > LARGEST_SECONDS ? null : Instant.of(seconds, wall.nanosecond);
  }

  private require(condition: bool): void {
    if (!condition) this.isBroken = true;
  }

  private note(part: i32): void {
    this.require(!(this.seen & part));
    this.seen |= part;
  }

  private count(): i64 {
    const value = this.text.number();
    this.require(value >= 0 && value <= LARGEST_COUNT);
    return value;
  }

  private word(): string {
    this.text.run(BLANKS);
    const word = this.text.letters();
    this.text.accept(".");
    return word;
  }

  private peekWord(): string {
    const start = this.text.at;
    const word = this.word();
    this.text.at = start;
    return word;
  }

  private readWord(): void {
    const word = this.word();
    const ordinal = ["last", "this", "next"].indexOf(word);
    const month = indexOfName(MONTH_NAMES, word);
    if (ordinal >= 0) this.require(this.readCounted(this.word(), ordinal - 1));
    else if (month >= 0) this.readAfterMonth(month + 1);
    else if (word === "now" || word === "today") this.isRelative = true;
    else if (word === "yesterday" || word === "tomorrow") this.readCounted("day", word === "tomorrow" ? 1 : -1);
    else if (word === "t" && this.seen & DATE) this.require(isDigit(this.text.code));
    else if (!this.readCounted(word, indexOfUnit(word) < 0 ? 0 : 1)) this.readZoneName(word);
  }

  /** Takes so many of a unit or of a weekday. False if the word is neither. */
  private readCounted(word: string, count: i64): bool {
    const unit = indexOfUnit(word);
    if (unit >= 0) {
      const isPast = this.peekWord() === "ago";
      if (isPast) this.word();
      const amount = (isPast ? -count : count) * UNIT_SIZES[unit];
      if (unit < FIRST_UNIT_OF_DAYS) this.addedMonths += amount;
      else if (unit < FIRST_UNIT_OF_SECONDS) this.addedDays += amount;
      else this.addedSeconds += amount;
      this.isRelative = true;
      return true;
    }
    const weekday = indexOfName(WEEKDAY_NAMES, word);
    if (weekday < 0) return false;
    this.note(WEEKDAY);
    this.weekday = weekday;
    this.weeks = count;
    return true;
  }

  private readZoneName(word: string): void {
    const table = new Scanner(` ${ZONES} ${AMERICAN_ZONES}`);
    table.at = max(table.text.indexOf(` ${word}+`), table.text.indexOf(` ${word}-`));
    this.require(table.at >= 0);
    table.at += 1 + word.length;
    const minutes = (table.next() === "-" ? -1 : 1) * <i32>table.number();
    this.setZone(MINUTE * minutes + (this.startsOffset() ? this.readOffset() : 0));
  }

  private setZone(offset: i32): void {
    this.note(ZONE);
    this.zone = Zone.fixed(offset);
  }

  /** Whether a signed number follows that has no unit. */
  private startsOffset(): bool {
    const text = this.text;
    const start = text.at;
    text.run(BLANKS);
    const found = text.accept("+-") && text.number() >= 0 && indexOfUnit(this.peekWord()) < 0;
    text.at = start;
    return found;
  }

  /** Seconds, from +hh, +hhmm or +hh:mm. */
  private readOffset(): i32 {
    const text = this.text;
    text.run(BLANKS);
    const sign = text.next() === "-" ? -1 : 1;
    const start = text.at;
    const value = this.count();
    const isPacked = text.at - start > 2;
    const minutes = isPacked ? (value / 100) * 60 + (value % 100) : value * 60 + (text.accept(":") ? this.count() : 0);
    this.require(minutes <= 24 * 60);
    return sign * MINUTE * <i32>minutes;
  }

  private readSigned(): void {
    const sign = this.text.oneOf("+-");
    this.require(sign !== "");
    this.text.run(BLANKS);
    const count = this.count();
    this.require(this.readCounted(this.word(), sign === "-" ? -count : count));
  }

  private readNumber(): void {
    const text = this.text;
    const start = text.at;
    const value = this.count();
    const digits = text.at - start;
    const word = this.peekWord();
    if (text.code === 0x3a || word === "am" || word === "pm") this.readClock(value);
    else if (text.accept("/")) this.readSlashed(value, digits);
    else if (text.accept("-")) this.readDashed(value, digits);
    else if (indexOfName(MONTH_NAMES, word) >= 0) this.readAfterDay(value);
    else if (indexOfUnit(word) >= 0) this.readCounted(this.word(), value);
    else this.takeBareNumber(value, digits);
  }

  private takeBareNumber(value: i64, digits: i32): void {
    if ((this.seen & (DATE | YEAR)) === DATE && (digits > 2 || (this.seen & CLOCK) !== 0)) {
      this.setYear(value, digits);
    } else if (digits > 4) {
      this.setYear(value / 10000, digits - 4);
      this.setDate((value / 100) % 100, value % 100);
    } else {
      this.setClock(digits > 2 ? value / 100 : value, digits > 2 ? value % 100 : 0, 0, 0);
      if (this.startsOffset()) this.setZone(this.readOffset());
    }
  }

  private readClock(hour: i64): void {
    const text = this.text;
    const minute = text.accept(":") ? this.count() : 0;
    const second = text.accept(":") ? this.count() : 0;
    const nanosecond = readFraction(text);
    const half = ["am", "pm"].indexOf(this.peekWord());
    if (half >= 0) this.require(this.word() !== "" && hour >= 1 && hour <= 12);
    this.setClock(half < 0 ? hour : (hour % 12) + 12 * half, minute, second, nanosecond);
    if (this.startsOffset()) this.setZone(this.readOffset());
  }

  /** 2020/3/1, 3/1/2020 or 3/1. */
  private readSlashed(first: i64, digits: i32): void {
    const second = this.count();
    if (digits >= 4) {
      this.require(this.text.accept("/"));
      this.setYear(first, digits);
      this.setDate(second, this.count());
    } else {
      this.setDate(first, second);
      if (this.text.accept("/")) this.readYear();
    }
  }

  /** 2020-03-01 or 1-mar-2020. */
  private readDashed(first: i64, digits: i32): void {
    if (isLetter(this.text.code)) {
      this.readAfterDay(first);
    } else {
      const month = this.count();
      this.require(this.text.accept("-"));
      this.setYear(first, digits);
      this.setDate(month, this.count());
    }
  }

  private readAfterDay(day: i64): void {
    this.setDate(indexOfName(MONTH_NAMES, this.word()) + 1, day);
    if (this.text.accept("-") || this.startsYear()) this.readYear();
  }

  private readAfterMonth(month: i32): void {
    this.text.run(`${BLANKS}-`);
    this.setDate(month, this.count());
    if (this.text.accept(",-") && this.startsYear()) this.readYear();
  }

  private startsYear(): bool {
    const text = this.text;
    text.run(BLANKS);
    const start = text.at;
    const found = text.number() >= 0 && text.code !== 0x3a && indexOfUnit(this.peekWord()) < 0;
    text.at = start;
    return found;
  }

  private readYear(): void {
    const start = this.text.at;
    const year = this.count();
    this.setYear(year, this.text.at - start);
  }

  private setYear(year: i64, digits: i32): void {
    this.note(YEAR);
    this.wall.year = fullYear(year, digits);
  }

  private setDate(month: i64, day: i64): void {
    this.note(DATE);
    this.wall.month = month;
    this.wall.day = day;
  }

  private setClock(hour: i64, minute: i64, second: i64, nanosecond: i32): void {
    this.note(CLOCK);
    this.wall.hour = hour;
    this.wall.minute = minute;
    this.wall.second = second;
    this.wall.nanosecond = nanosecond;
  }
}
