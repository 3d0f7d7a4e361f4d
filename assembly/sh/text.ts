import { Bytes } from "forkless";
import { continuesName, isOneOf } from "./characters";

const FIRST_SURROGATE = 0xd800;

/** A string that can grow. */
export class TextBuffer {
  private readonly bytes: Bytes = new Bytes();

  @inline get length(): i32 {
    return this.bytes.length >> 1;
  }

  /** The UTF-16 unit at an index, or -1 outside. */
  @inline at(index: i32): i32 {
    return <u32>index < <u32>this.length ? <i32>load<u16>(this.bytes.start + 2 * index) : -1;
  }

  push(unit: i32): void {
    store<u16>(this.bytes.reserve(2), unit);
    this.bytes.length += 2;
  }

  append(text: string): void {
    this.bytes.appendRaw(changetype<usize>(text), 2 * text.length);
  }

  slice(from: i32, to: i32): string {
    return stringAt(this.bytes.start + 2 * from, to - from);
  }

  /** Removes and returns all from an index on. */
  cut(from: i32 = 0): string {
    const rest = this.slice(from, this.length);
    this.bytes.length = 2 * from;
    return rest;
  }
}

export function stringAt(address: usize, units: i32): string {
  if (units <= 0) return "";
  const text = __new(2 * units, idof<string>());
  memory.copy(text, address, 2 * units);
  return changetype<string>(text);
}

/** In a form that the shell reads back as the same one word. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function isOrdinary(code: i32): bool {
  return continuesName(code) || code > 0x7f || isOneOf(code, "%+,-./:=@");
}

export function quoteIfNeeded(text: string): string {
  for (let at = 0; at < text.length; at++) if (!isOrdinary(text.charCodeAt(at)) && text !== "[") return quote(text);
  return text === "" ? "''" : text;
}

export function quoteWords(words: string[]): string {
  const quoted: string[] = [];
  for (let index = 0; index < words.length; index++) quoted.push(quoteIfNeeded(words[index]));
  return quoted.join(" ");
}

/** Sorts in place, in the order of UTF-8 bytes. */
export function sorted(texts: string[]): string[] {
  return texts.sort((left: string, right: string): i32 => {
    let at = 0;
    while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
    if (max(left.charCodeAt(at), right.charCodeAt(at)) < FIRST_SURROGATE) {
      return left.charCodeAt(at) - right.charCodeAt(at);
    }
    return Bytes.from(left).compare(Bytes.from(right));
  });
}

export function countCharacters(text: string): i32 {
  let count = 0;
  for (let at = 0; at < text.length; at += text.codePointAt(at) > 0xffff ? 2 : 1) count++;
  return count;
}

/** The whole character that starts at an index, or "". */
export function characterAt(text: string, at: i32): string {
  return text.substring(at, at + (text.codePointAt(at) > 0xffff ? 2 : 1));
}
