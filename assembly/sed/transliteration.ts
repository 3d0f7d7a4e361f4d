import { Bytes } from "forkless";
import { ASCII_END, appendCharacter, characterAt, widthOf } from "../regex/characters";

/** The y command. */
export class Transliteration {
  private readonly singleBytes: bool;
  private readonly map: Map<i32, i32> = new Map<i32, i32>();
  /** While it maps only ASCII to ASCII, a table of bytes does the job. */
  private isAscii: bool = true;
  private readonly table: StaticArray<u8> = new StaticArray<u8>(256);

  constructor(from: i32[], to: i32[], singleBytes: bool) {
    this.singleBytes = singleBytes;
    for (let byte = 0; byte < this.table.length; byte++) this.table[byte] = <u8>byte;
    for (let index = from.length - 1; index >= 0; index--) {
      this.map.set(from[index], to[index]);
      if (max(from[index], to[index]) < ASCII_END) this.table[from[index]] = <u8>to[index];
      else this.isAscii = false;
    }
  }

  /** `result` starts empty. */
  apply(text: Bytes, result: Bytes): void {
    if (this.isAscii) {
      translate(result.append(text).start, result.end, changetype<usize>(this.table));
      return;
    }
    for (let at = text.start; at < text.end; ) {
      const code = characterAt(at, text.end, this.singleBytes);
      appendCharacter(result, this.map.has(code) ? this.map.get(code) : code);
      at += widthOf(code);
    }
  }
}

function translate(start: usize, end: usize, table: usize): void {
  for (let at = start; at < end; at++) store<u8>(at, load<u8>(table + load<u8>(at)));
}
