// Permission bits as text, in both directions.

import { S_ISDIR, S_ISGID, S_ISREG, S_ISUID, S_ISVTX, umask } from "forkless";
import { die } from "../diagnostics";
import { Scanner } from "../scanner";
import { typeLetter } from "./status";

export const ALL_PERMISSIONS = 0o7777;
export const SET_IDS = S_ISUID | S_ISGID;
export const ANY_EXECUTE = 0o111;
export const OWNER_ALL = 0o700;

const CLASSES = "ugoa";
const CLASS_BITS: StaticArray<i32> = [0o4700, 0o2070, 0o1007, ALL_PERMISSIONS];
const PERMISSIONS = "rwxXst";
const PERMISSION_BITS: StaticArray<i32> = [0o444, 0o222, ANY_EXECUTE, ANY_EXECUTE, SET_IDS, S_ISVTX];
/** An octal mode with fewer digits leaves a directory's set-ID bits on. */
const DIGITS_TO_CLEAR_SET_IDS = 5;

export function currentUmask(): i32 {
  const mask = umask(0);
  umask(mask);
  return mask;
}

/** Such as "drwxr-xr-x". */
export function modeText(mode: i32): string {
  const type = S_ISREG(mode) ? "-" : typeLetter(mode);
  return (
    type +
    triplet(mode >> 6, mode & S_ISUID, "Ss") +
    triplet(mode >> 3, mode & S_ISGID, "Ss") +
    triplet(mode, mode & S_ISVTX, "Tt")
  );
}

function triplet(bits: i32, special: i32, specialLetters: string): string {
  return (bits & 4 ? "r" : "-") + (bits & 2 ? "w" : "-") + (special ? specialLetters : "-x").charAt(bits & 1);
}

export function octalMode(mode: i32, width: i32 = 1): string {
  return (mode & ALL_PERMISSIONS).toString(8).padStart(width, "0");
}

/**
 * The permissions that an octal or symbolic mode such as "u+x,go=rX" makes of `mode`. A clause that names nobody spares
 * the bits of `mask`. A mistake ends the program.
 */
export function applyMode(change: string, mode: i32, mask: i32): i32 {
  const text = new Scanner(change);
  const sticksSetIds = S_ISDIR(mode) && change.length < DIGITS_TO_CLEAR_SET_IDS;
  const octal = text.number(8);
  let result = octal < 0 ? applyClause(text, mode, mask) : <i32>octal | (sticksSetIds ? mode & SET_IDS : 0);
  while (octal < 0 && result >= 0 && text.accept(",")) result = applyClause(text, result, mask);
  if (result < 0 || octal > ALL_PERMISSIONS || !text.ended) die(`invalid mode: '${change}'`);
  return result & ALL_PERMISSIONS;
}

/** -1 if there is no clause. */
function applyClause(text: Scanner, original: i32, mask: i32): i32 {
  const named = bitsOf(text.run(CLASSES), CLASSES, CLASS_BITS);
  let mode = original;
  let operator = text.oneOf("+-=");
  if (operator === "") return -1;
  for (; operator !== ""; operator = text.oneOf("+-=")) {
    const octal = named ? -1 : text.number(8);
    if (octal > ALL_PERMISSIONS) return -1;
    const affected = named ? named : ALL_PERMISSIONS;
    const bits = octal >= 0 ? <i32>octal : readPermissions(text, mode) & (named ? named : ~mask);
    if (operator === "=") mode &= ~affected | (S_ISDIR(mode) && octal < 0 ? SET_IDS : 0);
    mode = operator === "-" ? mode & ~bits : mode | bits;
  }
  return mode;
}

function readPermissions(text: Scanner, mode: i32): i32 {
  const copied = text.oneOf("ugo");
  if (copied !== "") return ((mode >> (3 * "ogu".indexOf(copied))) & 7) * ANY_EXECUTE;
  const letters = text.run(PERMISSIONS);
  const isSearchable = S_ISDIR(mode) || (mode & ANY_EXECUTE) !== 0;
  return bitsOf(isSearchable ? letters : letters.replaceAll("X", ""), PERMISSIONS, PERMISSION_BITS);
}

function bitsOf(letters: string, alphabet: string, values: StaticArray<i32>): i32 {
  let bits = 0;
  for (let at = 0; at < letters.length; at++) bits |= values[alphabet.indexOf(letters.charAt(at))];
  return bits;
}
