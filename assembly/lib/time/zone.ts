// Time zones, as the TZ variable gives them: "CET-1CEST,M3.5.0,M10.5.0/3", or the name of a zoneinfo file.

import { Bytes, getenv, Reader } from "forkless";
import { isDigit } from "../counts";
import { warn } from "../diagnostics";
import { Scanner } from "../scanner";
import {
  DAY,
  dayNumber,
  floorDivide,
  floorModulo,
  HOUR,
  Instant,
  isLeapYear,
  MINUTE,
  WallTime,
  weekdayOf,
  yearOf,
} from "./calendar";

const DEFAULT_CHANGES = ",M3.2.0,M11.1.0";
const FIRST_OF_MARCH = 60;
const TZIF_HEADER = 44;
const TZIF_TYPE = 6;

/** How clocks are set for a stretch of time. */
class Period {
  name: string = "UTC";
  /** Seconds east of Greenwich. */
  offset: i32 = 0;
}

/** When in a year summer time starts or ends. */
class Change {
  /** "M" for a weekday of a month, "J" for a day that does not count 29 February, and "" for one that does. */
  private readonly kind: string;
  private readonly number: i64;
  private week: i64 = 0;
  private weekday: i64 = 0;
  private clock: i32 = 2 * HOUR;

  constructor(text: Scanner) {
    text.accept(",");
    this.kind = text.oneOf("MJ");
    this.number = text.number(10, 3);
    if (text.accept(".")) this.week = text.number(10, 1);
    if (text.accept(".")) this.weekday = text.number(10, 1);
    if (text.accept("/")) this.clock = readClock(text);
  }

  wallSecondsIn(year: i64): i64 {
    return this.dayIn(year) * DAY + this.clock;
  }

  private dayIn(year: i64): i64 {
    if (this.kind === "") return dayNumber(year, 1, this.number + 1);
    if (this.kind === "J")
      return dayNumber(year, 1, this.number + i64(isLeapYear(year) && this.number >= FIRST_OF_MARCH));
    const first = dayNumber(year, this.number, 1);
    const day = first + floorModulo(this.weekday - weekdayOf(first), 7) + 7 * (this.week - 1);
    return day < dayNumber(year, this.number + 1, 1) ? day : day - 7;
  }
}

export class Zone {
  private standard: Period = new Period();
  private summer: Period = new Period();
  /** None, or the start and the end of summer time. */
  private changes: Change[] = [];
  /** From a zoneinfo file: `history[n]` lasts until `historyEnds[n]`. The rule holds after the last. */
  private readonly history: Period[] = [];
  private readonly historyEnds: i64[] = [];

  static fixed(offset: i32): Zone {
    const zone = new Zone();
    zone.standard.offset = offset;
    return zone;
  }

  static named(setting: string): Zone {
    const name = setting.startsWith(":") ? setting.substring(1) : setting;
    const zone = new Zone();
    if (name === "" || zone.load(name) || zone.readRule(new Scanner(name))) return zone;
    if (name.includes("/") && name !== "Etc/UTC") warn(`no zoneinfo file for '${name}', so times are in UTC`);
    return zone;
  }

  wallTimeAt(instant: Instant): WallTime {
    const period = this.periodAt(instant.seconds);
    return WallTime.at(instant, period.offset, period.name);
  }

  /** When the clocks show this: the first time if they do so twice, and as before the change if they skip it. */
  secondsAt(wall: WallTime): i64 {
    const seconds = wall.seconds;
    const before = this.periodAt(seconds - DAY).offset;
    const after = this.periodAt(seconds + DAY).offset;
    const isAfter =
      this.periodAt(seconds - before).offset !== before && this.periodAt(seconds - after).offset === after;
    return seconds - (isAfter ? after : before);
  }

  /** Whether the clocks ever show this. */
  shows(wall: WallTime): bool {
    const seconds = this.secondsAt(wall);
    return wall.isValid && seconds + this.periodAt(seconds).offset === wall.seconds;
  }

  private periodAt(seconds: i64): Period {
    for (let index = 0; index < this.history.length; index++) {
      if (seconds < this.historyEnds[index]) return this.history[index];
    }
    if (this.changes.length === 0) return this.standard;
    const year = yearOf(floorDivide(seconds + this.standard.offset, DAY));
    const start = this.changes[0].wallSecondsIn(year) - this.standard.offset;
    const end = this.changes[1].wallSecondsIn(year) - this.summer.offset;
    const isSummer = start < end ? seconds >= start && seconds < end : seconds >= start || seconds < end;
    return isSummer ? this.summer : this.standard;
  }

  private readRule(text: Scanner): bool {
    const name = readName(text);
    if (name.length < 3 || !(text.ended || startsClock(text))) return false;
    this.standard = { name, offset: -readClock(text) };
    const summerName = readName(text);
    if (summerName === "") return true;
    this.summer = { name: summerName, offset: startsClock(text) ? -readClock(text) : this.standard.offset + HOUR };
    const changes = text.ended ? new Scanner(DEFAULT_CHANGES) : text;
    const start = new Change(changes);
    this.changes = [start, new Change(changes)];
    return true;
  }

  /** Reads a file in the format of RFC 8536, version 2 or later. */
  private load(name: string): bool {
    const folder = getenv("TZDIR");
    const file = Reader.open(name.startsWith("/") ? name : `${folder ? folder : "/usr/share/zoneinfo"}/${name}`);
    if (!file) return false;
    const all = file.readAll();
    file.close();
    const data = all.subarray(sizeOfBlock(all, 4));
    if (data.subarray(0, 4).toString() !== "TZif" || sizeOfBlock(data, 8) >= data.length) return false;
    const count = <i32>bigEndian(data, 32, 4);
    const indexes = TZIF_HEADER + 8 * count;
    const types = indexes + count;
    const names = types + TZIF_TYPE * <i32>bigEndian(data, 36, 4);
    for (let index = 0; index < count; index++) {
      const type = types + TZIF_TYPE * (index === 0 ? 0 : data.at(indexes + index - 1));
      const nameAt = names + data.at(type + 5);
      const periodName = data.subarray(nameAt, data.indexOf(0, nameAt)).toString();
      this.history.push({ name: periodName, offset: <i32>bigEndian(data, type, 4) });
      this.historyEnds.push(bigEndian(data, TZIF_HEADER + 8 * index, 8));
    }
    return this.readRule(new Scanner(data.subarray(sizeOfBlock(data, 8)).toString().trim()));
  }
}

let local: Zone | null = null;

export function localZone(): Zone {
  if (!local) {
    const setting = getenv("TZ");
    local = Zone.named(setting === null ? "" : setting);
  }
  return <Zone>local;
}

function readName(text: Scanner): string {
  if (!text.accept("<")) return text.letters();
  const name = text.until(">");
  text.next();
  return name;
}

function startsClock(text: Scanner): bool {
  return isDigit(text.code) || text.code === 0x2b || text.code === 0x2d;
}

/** Seconds, from [+-]hh[:mm[:ss]]. */
function readClock(text: Scanner): i32 {
  const sign = text.oneOf("+-") === "-" ? -1 : 1;
  let seconds = HOUR * max<i64>(0, text.number(10, 3));
  if (text.accept(":")) seconds += MINUTE * max<i64>(0, text.number(10, 2));
  if (text.accept(":")) seconds += max<i64>(0, text.number(10, 2));
  return sign * <i32>seconds;
}

function bigEndian(data: Bytes, at: i32, size: i32): i64 {
  let value: i64 = 0;
  for (let index = 0; index < size; index++) value = (value << 8) | (data.at(at + index) & 0xff);
  return value;
}

/** A header has six counts, of items of these sizes. */
function sizeOfBlock(data: Bytes, timeSize: i32): i32 {
  const sizes = [1, 1, timeSize + 4, timeSize + 1, TZIF_TYPE, 1];
  let total: i64 = TZIF_HEADER;
  for (let index = 0; index < sizes.length; index++) total += sizes[index] * bigEndian(data, 20 + 4 * index, 4);
  return <i32>min<i64>(total, i32.MAX_VALUE);
}
