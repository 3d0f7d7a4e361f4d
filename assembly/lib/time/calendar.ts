// The proleptic Gregorian calendar.

import { CLOCK_REALTIME, clock_gettime, NANOSECONDS_PER_SECOND } from "forkless";

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86400;

export const MONTH_NAMES: StaticArray<string> = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
export const WEEKDAY_NAMES: StaticArray<string> = [
  "Sunday",
  "Monday",
  "Tuesday",
  "Wednesday",
  "Thursday",
  "Friday",
  "Saturday",
];

const DAYS_IN_400_YEARS = 146097;
const DAYS_FROM_YEAR_1_TO_EPOCH = 719162;
const WEEKDAY_OF_EPOCH = 4;

export function floorDivide(dividend: i64, divisor: i64): i64 {
  return dividend / divisor - i64(dividend % divisor < 0);
}

export function floorModulo(dividend: i64, divisor: i64): i32 {
  return <i32>(dividend - divisor * floorDivide(dividend, divisor));
}

/** A point in time. Nanoseconds alone would reach only from 1678 to 2262. */
export class Instant {
  seconds: i64 = 0;
  nanoseconds: i32 = 0;

  static of(seconds: i64, nanoseconds: i64): Instant {
    return {
      seconds: seconds + floorDivide(nanoseconds, NANOSECONDS_PER_SECOND),
      nanoseconds: floorModulo(nanoseconds, NANOSECONDS_PER_SECOND),
    };
  }

  static now(): Instant {
    return Instant.of(0, clock_gettime(CLOCK_REALTIME));
  }

  /** As a file's time, or the nearest that one can be. */
  toNanoseconds(): i64 {
    const limit = i64.MAX_VALUE / NANOSECONDS_PER_SECOND - 1;
    return max(-limit, min(this.seconds, limit)) * NANOSECONDS_PER_SECOND + this.nanoseconds;
  }
}

export function isLeapYear(year: i64): bool {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** Days since the epoch. Months and days count from 1, and carry over if they are out of range. */
export function dayNumber(year: i64, month: i64, day: i64): i64 {
  const past = year + floorDivide(month - 1, 12) - 1;
  const months = floorModulo(month - 1, 12);
  const leapDays = floorDivide(past, 4) - floorDivide(past, 100) + floorDivide(past, 400);
  // This counts February as 30 days.
  const evenDays = (367 * months + 5) / 12;
  const shortfall = months < 2 ? 0 : isLeapYear(past + 1) ? 1 : 2;
  return 365 * past + leapDays + evenDays - shortfall + day - 1 - DAYS_FROM_YEAR_1_TO_EPOCH;
}

export function daysInMonth(year: i64, month: i64): i32 {
  return <i32>(dayNumber(year, month + 1, 1) - dayNumber(year, month, 1));
}

/** Sunday is 0. */
export function weekdayOf(days: i64): i32 {
  return floorModulo(days + WEEKDAY_OF_EPOCH, 7);
}

export function yearOf(days: i64): i64 {
  let year = 1971 + floorDivide(days * 400, DAYS_IN_400_YEARS);
  while (dayNumber(year, 1, 1) > days) year--;
  return year;
}

/** What a calendar and a clock on the wall show. */
export class WallTime {
  year: i64 = 1970;
  month: i64 = 1;
  day: i64 = 1;
  hour: i64 = 0;
  minute: i64 = 0;
  second: i64 = 0;
  nanosecond: i32 = 0;
  /** Seconds east of Greenwich. */
  offset: i32 = 0;
  zoneName: string = "";

  static at(instant: Instant, offset: i32, zoneName: string): WallTime {
    const days = floorDivide(instant.seconds + offset, DAY);
    const clock = floorModulo(instant.seconds + offset, DAY);
    const year = yearOf(days);
    let month = 12;
    while (dayNumber(year, month, 1) > days) month--;
    return {
      year,
      month,
      day: days - dayNumber(year, month, 0),
      hour: clock / HOUR,
      minute: (clock % HOUR) / MINUTE,
      second: clock % MINUTE,
      nanosecond: instant.nanoseconds,
      offset,
      zoneName,
    };
  }

  get days(): i64 {
    return dayNumber(this.year, this.month, this.day);
  }

  /** Seconds since this wall's clock showed the start of 1970. */
  get seconds(): i64 {
    return this.days * DAY + this.hour * HOUR + this.minute * MINUTE + this.second;
  }

  get isValid(): bool {
    const isDate =
      this.month >= 1 && this.month <= 12 && this.day >= 1 && this.day <= daysInMonth(this.year, this.month);
    return isDate && <u64>this.hour < 24 && <u64>this.minute < 60 && <u64>this.second < 60;
  }
}
