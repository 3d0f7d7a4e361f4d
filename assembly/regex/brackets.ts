import { isLetter } from "../lib/scanner";
import { CharacterSet } from "./character-set";
import { CLASS_NAMES } from "./characters";
import { AWK_ESCAPES, lineSeparator, MULTILINE } from "./flags";
import { Scanner } from "./scanner";

const UNCLOSED = "unmatched [";
const COLON = 0x3a;

/** The set that "." matches, and that "[^...]" takes members from. */
export function anyCharacter(flags: i32): CharacterSet {
  const set = new CharacterSet(flags, true);
  if (flags & MULTILINE) set.addRange(lineSeparator(flags), lineSeparator(flags));
  return set;
}

/** Reads a bracket expression, from after its "[". */
export function parseBrackets(scanner: Scanner): CharacterSet {
  const set = scanner.take("^") ? anyCharacter(scanner.flags) : new CharacterSet(scanner.flags, false);
  const start = scanner.at;
  do {
    if (scanner.ended) scanner.fail(UNCLOSED);
    else if (scanner.take("[:")) parseClass(scanner, set);
    else parseRange(scanner, set);
  } while (scanner.error === null && !scanner.take("]"));
  if (isBareClass(scanner, start)) scanner.fail("character class syntax is [[:space:]], not [:space:]");
  return set;
}

function isBareClass(scanner: Scanner, start: i32): bool {
  if (scanner.flags & AWK_ESCAPES || scanner.text.at(start) !== COLON || scanner.peek(-2) !== COLON) return false;
  const name = scanner.text.subarray(start + 1, scanner.at - 2);
  for (let index = 0; index < name.length; index++) if (!isLetter(name.at(index))) return false;
  return name.length > 0;
}

function parseClass(scanner: Scanner, set: CharacterSet): void {
  const start = scanner.at;
  while (!scanner.ended && !scanner.sees(":]")) scanner.at++;
  const name = scanner.text.subarray(start, scanner.at).toString();
  const kind = CLASS_NAMES.indexOf(name);
  if (!scanner.take(":]")) scanner.fail(UNCLOSED);
  else if (kind < 0) scanner.fail(`invalid character class '${name}'`);
  else set.addClass(kind);
  refuseDash(scanner);
}

function parseRange(scanner: Scanner, set: CharacterSet): void {
  const first = parseMember(scanner);
  let last = first;
  if (!scanner.sees("-]") && scanner.take("-")) {
    if (scanner.ended) scanner.fail(UNCLOSED);
    last = scanner.sees("[:") ? -1 : parseMember(scanner);
    if (last < first) scanner.fail("invalid range end");
    refuseDash(scanner);
  }
  set.addRange(first, last);
}

/** A range cannot start at a class, or at the end of another. Scripts for awk count on the dash being itself there. */
function refuseDash(scanner: Scanner): void {
  if (scanner.sees("-") && !scanner.sees("-]") && !(scanner.flags & AWK_ESCAPES)) scanner.fail("invalid range end");
}

function parseMember(scanner: Scanner): i32 {
  if (scanner.take("[.")) return parseElement(scanner, ".]");
  if (scanner.take("[=")) return parseElement(scanner, "=]");
  if (scanner.sees("\\")) {
    const escaped = scanner.escapedCharacter();
    if (escaped >= 0) return escaped;
    // In sed's brackets a backslash is itself, but the second of a pair starts no escape.
    if (scanner.flags & AWK_ESCAPES || scanner.sees("\\\\")) scanner.at++;
  }
  return scanner.character();
}

/** In this locale, every collating element and equivalence class is one character. */
function parseElement(scanner: Scanner, closer: string): i32 {
  const code = scanner.character();
  if (!scanner.take(closer)) scanner.fail(scanner.ended ? UNCLOSED : "invalid collating element");
  return code;
}
