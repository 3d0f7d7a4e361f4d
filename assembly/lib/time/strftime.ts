// strftime in the C locale, with GNU's flags, widths and extra conversions.

import { CLOCK_REALTIME, clock_gettime, NANOSECONDS_PER_SECOND } from "forkless";
import { lowerAscii, Scanner, upperAscii } from "../scanner";
import {
  dayNumber,
  floorDivide,
  floorModulo,
  HOUR,
  Instant,
  MINUTE,
  MONTH_NAMES,
  WallTime,
  WEEKDAY_NAMES,
  weekdayOf,
  yearOf,
} from "./calendar";
import { localZone } from "./zone";

export const FULL_TIME = "%F %T.%N %z";

const HALF_A_YEAR: i64 = 15_778_476;
const FRACTION_DIGITS = 9;
const WIDEST = 1 << 20;

/** Whether a listing shows a file's time with the hour, and not the year. */
export function isRecent(nanoseconds: i64): bool {
  const now = clock_gettime(CLOCK_REALTIME);
  return nanoseconds <= now && nanoseconds > now - HALF_A_YEAR * NANOSECONDS_PER_SECOND;
}

/** Formats a file's time in the local zone. */
export function formatFileTime(format: string, nanoseconds: i64): string {
  return strftime(format, localZone().wallTimeAt(Instant.of(0, nanoseconds)));
}

export function strftime(format: string, time: WallTime): string {
  const parts: string[] = [];
  const text = new Scanner(format);
  for (parts.push(text.until("%")); text.accept("%"); parts.push(text.until("%"))) {
    const start = text.at - 1;
    const converted = new Field(text).convert(text.next(), time);
    parts.push(converted === null ? format.substring(start, text.at) : converted);
  }
  return parts.join("");
}

/** The conversions that stand for others. */
function expansionOf(letter: string): string {
  if (letter === "c") return "%a %b %e %H:%M:%S %Y";
  if (letter === "D" || letter === "x") return "%m/%d/%y";
  if (letter === "F") return "%+4Y-%m-%d";
  if (letter === "r") return "%I:%M:%S %p";
  if (letter === "R") return "%H:%M";
  return letter === "T" || letter === "X" ? "%H:%M:%S" : "";
}

/** What stands between a % and its letter. */
class Field {
  private readonly flags: string;
  private readonly width: i32;
  private readonly colons: i32;
  /** The last of the flags "-", "_", "0" and "+", or "". */
  private readonly padding: string;

  constructor(text: Scanner) {
    const flags = text.run("-_0+^#");
    this.flags = flags;
    this.width = <i32>min<i64>(text.number(), WIDEST);
    this.colons = text.run(":").length;
    this.padding = flags.replaceAll("^", "").replaceAll("#", "").slice(-1);
    text.accept("EO");
  }

  /** Null for an unknown conversion. */
  convert(letter: string, time: WallTime): string | null {
    if (letter === "z" && this.colons <= 3) return this.offset(time.offset);
    if (this.colons > 0) return null;
    const expansion = expansionOf(letter);
    if (expansion !== "") return this.text(strftime(expansion, time));
    const date = this.ofDate(letter, time);
    return date === null ? this.ofClock(letter, time) : date;
  }

  private ofDate(letter: string, time: WallTime): string | null {
    const weekday = weekdayOf(time.days);
    const sinceMonday = (weekday + 6) % 7;
    const dayOfYear = time.days - dayNumber(time.year, 1, 1);
    // An ISO week belongs to the year that its Thursday is in.
    const thursday = time.days - sinceMonday + 3;
    if (letter === "a") return this.name(WEEKDAY_NAMES[weekday].substring(0, 3));
    if (letter === "A") return this.name(WEEKDAY_NAMES[weekday]);
    if (letter === "b" || letter === "h") return this.name(MONTH_NAMES[<i32>time.month - 1].substring(0, 3));
    if (letter === "B") return this.name(MONTH_NAMES[<i32>time.month - 1]);
    if (letter === "C") return this.number(floorDivide(time.year, 100), 2);
    if (letter === "d") return this.number(time.day, 2);
    if (letter === "e") return this.number(time.day, 2, "_");
    if (letter === "g") return this.number(floorModulo(yearOf(thursday), 100), 2);
    if (letter === "G") return this.year(yearOf(thursday));
    if (letter === "j") return this.number(dayOfYear + 1, 3);
    if (letter === "m") return this.number(time.month, 2);
    if (letter === "q") return this.number((time.month + 2) / 3, 1);
    if (letter === "u") return this.number(sinceMonday + 1, 1);
    if (letter === "U") return this.number((dayOfYear - weekday + 7) / 7, 2);
    if (letter === "V") return this.number((thursday - dayNumber(yearOf(thursday), 1, 1)) / 7 + 1, 2);
    if (letter === "w") return this.number(weekday, 1);
    if (letter === "W") return this.number((dayOfYear - sinceMonday + 7) / 7, 2);
    if (letter === "y") return this.number(floorModulo(time.year, 100), 2);
    return letter === "Y" ? this.year(time.year) : null;
  }

  private ofClock(letter: string, time: WallTime): string | null {
    if (letter === "H" || letter === "k") return this.number(time.hour, 2, letter === "k" ? "_" : "0");
    if (letter === "I" || letter === "l")
      return this.number(((time.hour + 11) % 12) + 1, 2, letter === "l" ? "_" : "0");
    if (letter === "M") return this.number(time.minute, 2);
    if (letter === "N") return this.fraction(time.nanosecond);
    if (letter === "p") return this.capitals(time.hour < 12 ? "AM" : "PM");
    if (letter === "P") return this.pad("", time.hour < 12 ? "am" : "pm", 0, "_");
    if (letter === "s") return this.number(time.seconds - time.offset, 1);
    if (letter === "S") return this.number(time.second, 2);
    if (letter === "Z") return this.capitals(time.zoneName);
    if (letter === "n" || letter === "t") return this.text(letter === "n" ? "\n" : "\t");
    return letter === "%" ? letter : null;
  }

  private name(name: string): string {
    return this.text(this.flags.includes("#") ? upperAscii(name) : name);
  }

  private capitals(text: string): string {
    return this.flags.includes("#") ? this.pad("", lowerAscii(text), 0, "_") : this.text(text);
  }

  private text(text: string): string {
    return this.pad("", this.flags.includes("^") ? upperAscii(text) : text, 0, "_");
  }

  private number(value: i64, width: i32, padding: string = "0"): string {
    return this.pad(value < 0 ? "-" : "", abs(value).toString(), width, padding);
  }

  private year(year: i64): string {
    const isSigned = this.padding === "+" && year >= 0 && (year > 9999 || this.width > 4);
    return isSigned ? this.pad("+", year.toString(), 4, "0") : this.number(year, 4);
  }

  private fraction(nanosecond: i32): string {
    const width = this.width > 0 ? this.width : FRACTION_DIGITS;
    return nanosecond.toString().padStart(FRACTION_DIGITS, "0").padEnd(width, "0").substring(0, width);
  }

  private offset(east: i32): string {
    const sign = east < 0 ? "-" : "+";
    const size = abs(east);
    const minutes = (size % HOUR) / MINUTE;
    if (this.colons === 0) return this.pad(sign, (100 * (size / HOUR) + minutes).toString(), 5, "0");
    const parts = this.colons < 3 ? this.colons : size % MINUTE ? 2 : minutes ? 1 : 0;
    const rest = `:${twoDigits(minutes)}:${twoDigits(size % MINUTE)}`.substring(0, 3 * parts);
    return this.pad(sign, `${size / HOUR}${rest}`, 3 + rest.length, "0");
  }

  private pad(sign: string, body: string, usualWidth: i32, usualPadding: string): string {
    const padding = this.padding === "" ? usualPadding : this.padding;
    const width = padding === "-" ? 0 : this.width < 0 ? usualWidth : this.width;
    return padding === "_" ? (sign + body).padStart(width) : sign + body.padStart(max(0, width - sign.length), "0");
  }
}

function twoDigits(value: i32): string {
  return value.toString().padStart(2, "0");
}
