import { Bytes } from "forkless";
import { DELETE, NEWLINE, SPACE } from "../lib/characters";

const NAMED = "\\\x07\b\f\n\r\t\v";
const NAMES = "\\abfnrtv";

/** What the l command shows: every byte made visible, in lines of at most `width` columns. 0 is no limit. */
export function listing(text: Bytes, width: i32): Bytes {
  const shown = new Bytes();
  for (let index = 0, column = 0; index < text.length; index++) {
    const spelling = spell(text.at(index));
    if (width > 0 && column + spelling.length >= width) {
      shown.append("\\").push(NEWLINE);
      column = 0;
    }
    shown.append(spelling);
    column += spelling.length;
  }
  return shown.append("$");
}

function spell(byte: i32): string {
  const character = String.fromCharCode(byte);
  const named = NAMED.indexOf(character);
  if (named >= 0) return `\\${NAMES.charAt(named)}`;
  return byte >= SPACE && byte < DELETE ? character : `\\${byte.toString(8).padStart(3, "0")}`;
}
