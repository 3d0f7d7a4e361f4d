// File names for people to read.

import { Bytes } from "forkless";

const CONTROLS = "\x07\b\t\n\v\f\r";
const CONTROL_LETTERS = "abtnvfr";
const SHELL_SPECIALS = " !\"$&'()*;<=>?[\\^`|";
const SPECIAL_IN_DOUBLE_QUOTES = '!"$&()*;<=>?[\\^`|{}#~';

/** False for a control character, and for a byte that is no part of a character. */
export function isPrintable(code: i32): bool {
  return code >= 0x20 && (code < 0x7f || code >= 0xa0) && (code < 0xdc80 || code > 0xdcff);
}

function characterAt(text: string, at: i32): string {
  return text.substring(at, at + (text.codePointAt(at) > 0xffff ? 2 : 1));
}

function hasAnyOf(text: string, characters: string): bool {
  for (let at = 0; at < text.length; at++) if (characters.includes(text.charAt(at))) return true;
  return false;
}

function isAllPrintable(text: string): bool {
  for (let at = 0; at < text.length; at += text.codePointAt(at) > 0xffff ? 2 : 1) {
    if (!isPrintable(text.codePointAt(at))) return false;
  }
  return true;
}

function escapeCharacter(character: string): string {
  const control = CONTROLS.indexOf(character);
  if (control >= 0) return `\\${CONTROL_LETTERS.charAt(control)}`;
  let escaped = "";
  for (let bytes = Bytes.from(character), at = 0; at < bytes.length; at++) {
    escaped += `\\${bytes.at(at).toString(8).padStart(3, "0")}`;
  }
  return escaped;
}

/** With C's escapes, and a backslash before each of `marked`. */
export function escapeName(name: string, marked: string = "\\"): string {
  return replaceUnprintable(name, marked, false);
}

/** With a question mark for what cannot be shown. */
export function maskName(name: string): string {
  return replaceUnprintable(name, "", true);
}

function replaceUnprintable(name: string, marked: string, masks: bool): string {
  const parts: string[] = [];
  for (let at = 0; at < name.length; ) {
    const character = characterAt(name, at);
    at += character.length;
    if (isPrintable(character.codePointAt(0))) parts.push(marked.includes(character) ? `\\${character}` : character);
    else parts.push(masks ? "?" : escapeCharacter(character));
  }
  return parts.join("");
}

/** In quotes, such that it can be pasted into a shell. */
export function quote(name: string): string {
  if (name.includes("'") && isAllPrintable(name) && !hasAnyOf(name, SPECIAL_IN_DOUBLE_QUOTES)) return `"${name}"`;
  const parts = ["'"];
  let isEscaping = false;
  for (let at = 0; at < name.length; ) {
    const character = characterAt(name, at);
    at += character.length;
    const needsEscape = !isPrintable(character.codePointAt(0));
    if (character === "'") parts.push("'\\''");
    else if (needsEscape) parts.push((isEscaping ? "" : "'$'") + escapeCharacter(character));
    else parts.push(isEscaping ? `''${character}` : character);
    isEscaping = needsEscape;
  }
  return `${parts.join("")}'`;
}

export function quoteIfNeeded(name: string): string {
  const isSpecialAlone = name === "" || name === "{" || name === "}" || name.startsWith("#") || name.startsWith("~");
  return isSpecialAlone || hasAnyOf(name, SHELL_SPECIALS) || !isAllPrintable(name) ? quote(name) : name;
}
