// What AssemblyScript would otherwise import from "env".

import { encodeUnits, MOST_BYTES_PER_UNIT } from "../io/utf8";
import { stderr } from "../io/writer";
import { SCRATCH } from "../posix/marshal";
import { proc_abort } from "../sys/forkless_v1";
import { random_get } from "../sys/wasi_snapshot_preview1";

const LONGEST_PART = 160;
const MESSAGE = memory.data(2 * LONGEST_PART * MOST_BYTES_PER_UNIT + 48);

/**
 * It may be called from inside the allocator, so it does not allocate. Nor does it call anything that can park, not even
 * to compare strings: nearly every function can reach this one, and Asyncify would then have to instrument them all.
 */
export function abortProcess(
  message: string | null = null,
  file: string | null = null,
  line: u32 = 0,
  column: u32 = 0,
): void {
  let at = appendText(MESSAGE, changetype<usize>(message) ? changetype<usize>(message) : changetype<usize>("aborted"));
  if (changetype<usize>(file)) {
    at = appendText(appendText(at, changetype<usize>(" at ")), changetype<usize>(file));
    at = appendPosition(appendPosition(at, line), column);
  }
  proc_abort(MESSAGE, <i32>(at - MESSAGE));
}

function appendText(at: usize, text: usize): usize {
  // An object's size in bytes is the word before it.
  return encodeUnits(text, min(load<i32>(text - 4) >> 1, LONGEST_PART), at);
}

function appendPosition(start: usize, value: u32): usize {
  let end = start + 2;
  for (let rest = value; rest >= 10; rest /= 10) end++;
  for (let at = end - 1, rest = value; at > start; at--, rest /= 10) store<u8>(at, 0x30 + (rest % 10));
  store<u8>(start, 0x3a);
  return end;
}

export function traceValues(
  message: string,
  count: i32 = 0,
  a: f64 = 0,
  b: f64 = 0,
  c: f64 = 0,
  d: f64 = 0,
  e: f64 = 0,
): void {
  stderr.writeLine(`trace: ${message}${count > 0 ? " " : ""}${[a, b, c, d, e].slice(0, count).join(", ")}`);
}

export function randomSeed(): f64 {
  random_get(SCRATCH, 8);
  return <f64>(load<u64>(SCRATCH) >> 11);
}
