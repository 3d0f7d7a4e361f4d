// Whole numbers on the command line.

import { die } from "./diagnostics";

const ZERO = 0x30;
/** Each stands for the next power of 1,024 or 1,000. */
const UNITS = "KMGTPEZYRQ";
const BLOCK_SIZE = 512;

export function isDigit(code: i32): bool {
  return <u32>(code - ZERO) <= 9;
}

/** Where the run of digits that starts at `from` ends. */
export function endOfDigits(text: string, from: i32 = 0): i32 {
  let end = from;
  while (isDigit(text.charCodeAt(end))) end++;
  return end;
}

/** Decimal digits and nothing else, or -1. What is too large becomes the largest i64. */
export function parseDigits(text: string): i64 {
  if (text === "" || endOfDigits(text) < text.length) return -1;
  let value: i64 = 0;
  for (let at = 0; at < text.length; at++) {
    value = times(value, 10);
    value += min<i64>(text.charCodeAt(at) - ZERO, i64.MAX_VALUE - value);
  }
  return value;
}

/** As `parseDigits`, with an optional unit: b is 512, K or KiB 1,024, KB 1,000, and so on with M, G, T, P and E. */
export function parseCount(text: string): i64 {
  const end = endOfDigits(text);
  let value = end === 0 && text !== "" ? 1 : parseDigits(text.substring(0, end));
  if (end === text.length) return value;
  const letter = text.charAt(end);
  const rest = text.substring(end + 1);
  if (letter === "b" && rest === "") return times(value, BLOCK_SIZE);
  const power = 1 + max(UNITS.indexOf(letter), "km".indexOf(letter));
  if (power === 0 || (rest !== "" && rest !== "B" && rest !== "iB")) return -1;
  for (let step = 0; step < power; step++) value = times(value, rest === "B" ? 1000 : 1024);
  return value;
}

/** As `parseCount`, but a mistake ends the program with "invalid `what`". */
export function expectCount(text: string, what: string): i64 {
  const count = parseCount(text);
  if (count < 0) die(`invalid ${what}: '${text}'`);
  return count;
}

/** Plain digits, for a value of `least` or more. A mistake ends the program. What is too large becomes the largest i32. */
export function expectNumber(text: string, what: string, least: i32 = 0): i32 {
  const value = parseDigits(text.startsWith("+") ? text.substring(1) : text);
  if (value < least) die(`invalid ${what}: '${text}'`);
  return <i32>min<i64>(value, i32.MAX_VALUE);
}

function times(value: i64, factor: i64): i64 {
  return value > i64.MAX_VALUE / factor ? i64.MAX_VALUE : value * factor;
}
