// Positions in UTF-8 text. A loop over the characters of a string costs no more than its length.

import { characterLength } from "forkless/io/utf8";
import { Text, UNCOUNTED } from "./text";

/** The last place that was looked for in a text that is not plain. */
let markedText: usize = 0;
let markedIndex = 0;
let markedAddress: usize = 0;

export function countCharacters(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = start; at < end; ) {
    if (end - at >= 16 && !i8x16.bitmask(v128.load(at))) {
      at += 16;
      count += 16;
    } else {
      at += load<i8>(at) >= 0 ? 1 : characterLength(at, end);
      count++;
    }
  }
  return count;
}

export function lengthOf(text: Text): i32 {
  if (text.characters === UNCOUNTED) {
    // The mark is from an earlier text in the same block.
    if (markedText === changetype<usize>(text)) markedText = 0;
    text.characters = countCharacters(text.start, text.end);
  }
  return text.characters;
}

/** For a text that has just had bytes added after its first `oldLength`. */
export function recount(text: Text, oldLength: i32): void {
  const added = text.start + oldLength;
  if (text.characters === UNCOUNTED || added === text.end) return;
  const continuesCharacter = (load<u8>(added) & 0xc0) === 0x80;
  text.characters = continuesCharacter ? UNCOUNTED : text.characters + countCharacters(added, text.end);
}

/** Where the character with an index from 0 to `lengthOf(text)` starts. */
export function addressOfCharacter(text: Text, index: i32): usize {
  if (lengthOf(text) === text.length) return text.start + index;
  if (index === text.characters) return text.end;
  if (markedText !== changetype<usize>(text) || index < markedIndex - index) {
    markedText = changetype<usize>(text);
    markedIndex = 0;
    markedAddress = text.start;
  }
  for (; markedIndex < index; markedIndex++) markedAddress += characterLength(markedAddress, text.end);
  for (; markedIndex > index; markedIndex--) markedAddress -= lengthBefore(text.start, markedAddress);
  return markedAddress;
}

function lengthBefore(start: usize, end: usize): i32 {
  for (let length = 2; length <= 4 && end - length >= start; length++) {
    if (characterLength(end - length, end) === length) return length;
  }
  return 1;
}
