// The order of version numbers within names: "a2" comes before "a10", and "1.0~rc1" before "1.0".

import { Bytes } from "forkless";
import { isDigit } from "./counts";
import { isLetter } from "./scanner";

const DOT = 0x2e;
const ZERO = 0x30;
const TILDE = 0x7e;

/** Endings such as ".tar.gz" count only if the rest is alike. */
export function compareVersions(first: Bytes, second: Bytes): i32 {
  if (dotRank(first) !== dotRank(second)) return dotRank(first) - dotRank(second);
  const order = compareRuns(withoutEndings(first), withoutEndings(second));
  return order ? order : compareRuns(first, second);
}

/** The empty name, ".", "..", and then hidden names come first. */
function dotRank(name: Bytes): i32 {
  if (name.at(0) !== DOT) return name.length === 0 ? 0 : 4;
  return name.length === 1 || (name.length === 2 && name.at(1) === DOT) ? name.length : 3;
}

function withoutEndings(name: Bytes): Bytes {
  let end = name.length;
  for (let at = end - 1; at > 0; at--) {
    const byte = name.at(at);
    if (byte === DOT && (isLetter(name.at(at + 1)) || name.at(at + 1) === TILDE)) end = at;
    else if (!isLetter(byte) && !isDigit(byte) && byte !== TILDE) break;
  }
  return name.subarray(0, end);
}

/** A tilde comes before even the end, and letters before all other signs. */
function weightOf(byte: i32): i32 {
  return byte === TILDE ? -2 : byte < 0 ? -1 : isDigit(byte) ? 0 : isLetter(byte) ? byte : byte + 256;
}

function isText(byte: i32): bool {
  return byte >= 0 && !isDigit(byte);
}

function compareRuns(first: Bytes, second: Bytes): i32 {
  for (let left = 0, right = 0; left < first.length || right < second.length; ) {
    for (; isText(first.at(left)) || isText(second.at(right)); left++, right++) {
      const order = weightOf(first.at(left)) - weightOf(second.at(right));
      if (order) return order;
    }
    while (first.at(left) === ZERO) left++;
    while (second.at(right) === ZERO) right++;
    let order = 0;
    for (; isDigit(first.at(left)) && isDigit(second.at(right)); left++, right++) {
      if (order === 0) order = first.at(left) - second.at(right);
    }
    const byLength = i32(isDigit(first.at(left))) - i32(isDigit(second.at(right)));
    if (byLength || order) return byLength ? byLength : order;
  }
  return 0;
}
