// A process's arguments and environment. Each is fetched when it is first wanted.

import { findByte } from "../io/bytes";
import { decode } from "../io/utf8";
import { args_get, args_sizes_get, environ_get, environ_sizes_get } from "../sys/wasi_snapshot_preview1";
import { EINVAL } from "./errno";
import { fail, SCRATCH } from "./marshal";

let argumentList: string[] | null = null;
let variables: string[] | null = null;

/** The first is the program's own name. */
export function args(): string[] {
  if (!argumentList) argumentList = fetchStrings(true);
  return <string[]>argumentList;
}

/** The list of `NAME=value` itself, not a copy. */
export function environ(): string[] {
  if (!variables) variables = fetchStrings(false);
  return <string[]>variables;
}

export function getenv(name: string): string | null {
  const index = indexOf(name);
  return index < 0 ? null : environ()[index].substring(name.length + 1);
}

export function setenv(name: string, value: string, overwrite: bool = true): i32 {
  if (!isName(name)) return fail(EINVAL);
  const index = indexOf(name);
  if (index < 0 || overwrite) environ()[index < 0 ? environ().length : index] = `${name}=${value}`;
  return 0;
}

export function unsetenv(name: string): i32 {
  if (!isName(name)) return fail(EINVAL);
  for (let index = indexOf(name); index >= 0; index = indexOf(name)) environ().splice(index, 1);
  return 0;
}

function isName(name: string): bool {
  return name.length > 0 && !name.includes("=");
}

function indexOf(name: string): i32 {
  const entries = environ();
  for (let index = 0; index < entries.length; index++) {
    if (entries[index].charCodeAt(name.length) === 0x3d && entries[index].startsWith(name)) return index;
  }
  return -1;
}

function fetchStrings(areArguments: bool): string[] {
  if (areArguments) args_sizes_get(SCRATCH, SCRATCH + 4);
  else environ_sizes_get(SCRATCH, SCRATCH + 4);
  const strings = new Array<string>(load<i32>(SCRATCH));
  const text = new ArrayBuffer(load<i32>(SCRATCH, 4));
  const pointers = new ArrayBuffer(4 * strings.length);
  if (areArguments) args_get(pointers, text);
  else environ_get(pointers, text);
  let at = changetype<usize>(text);
  for (let index = 0; index < strings.length; index++) {
    const end = findByte(at, changetype<usize>(text) + text.byteLength, 0);
    strings[index] = decode(at, <i32>(end - at));
    at = end + 1;
  }
  return strings;
}
