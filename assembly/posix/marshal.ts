// Between AssemblyScript's values and the kernel's.

import { encodeUnits, MOST_BYTES_PER_UNIT } from "../io/utf8";
import { setErrno } from "./errno";

/** Where calls put their small results. A signal handler's calls do not disturb it. */
export const SCRATCH_SIZE = 48;
export const SCRATCH = memory.data(SCRATCH_SIZE, 8);

/** Bytes with a NUL after them. */
export type CString = ArrayBuffer;
/** Pointers up to a null one, and then the strings that they point at. */
export type CStrings = ArrayBuffer;

export function fail(code: i32): i32 {
  setErrno(code);
  return -1;
}

/** 0, or -1 with errno set. */
export function check(code: i32): i32 {
  return code ? fail(code) : 0;
}

/** The word that the call wrote to SCRATCH, or -1 with errno set. */
export function result(code: i32): i32 {
  return code ? fail(code) : load<i32>(SCRATCH);
}

/** The address of an object's fields, or 0. */
export function fieldsOf<T>(object: T): usize {
  return changetype<usize>(object);
}

/** No file has a NUL in its name, so such a path becomes the empty one rather than the name of another file. */
export function cString(path: string): CString {
  const buffer = new ArrayBuffer(MOST_BYTES_PER_UNIT * path.length + 1);
  if (!path.includes("\0")) encodeUnits(changetype<usize>(path), path.length, changetype<usize>(buffer));
  return buffer;
}

export function lengthOf(string: CString): i32 {
  let length = 0;
  while (load<u8>(changetype<usize>(string) + length)) length++;
  return length;
}

export function cStrings(strings: string[]): CStrings {
  const count = strings.length;
  let units = 0;
  for (let index = 0; index < count; index++) units += unchecked(strings[index]).length;
  const buffer = changetype<CStrings>(__new(4 + 5 * count + MOST_BYTES_PER_UNIT * units, idof<ArrayBuffer>()));
  const pointers = changetype<usize>(buffer);
  let at = pointers + 4 * count + 4;
  for (let index = 0; index < count; index++) {
    const string = unchecked(strings[index]);
    store<usize>(pointers + 4 * index, at);
    at = encodeUnits(changetype<usize>(string), string.length, at);
    store<u8>(at++, 0);
  }
  store<usize>(pointers + 4 * count, 0);
  return buffer;
}
