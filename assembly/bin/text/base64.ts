import { Bytes, Reader, stdout } from "forkless";
import { NEWLINE } from "../../lib/characters";
import { expectNumber } from "../../lib/counts";
import { die, exitStatus } from "../../lib/diagnostics";
import { Inputs } from "../../lib/inputs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: base64 [-di] [-w COLUMNS] [FILE]
Encode FILE, or stdin, as Base64 text.

  -d, --decode          decode instead
  -i, --ignore-garbage  when decoding, pass over what is not Base64
  -w, --wrap COLUMNS    make lines this long, not 76; 0 makes one line, with no newline`;

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PAD = 0x3d;
/** For each byte, its place in the alphabet plus one, or 0. */
const PLACES = memory.data(256);

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "d,decode i,ignore-garbage w,wrap:");
  options.expectOperands(0, 1);
  const width = expectNumber(options.value("w", "76"), "wrap size");
  const inputs = new Inputs(options.operands);
  for (let input = inputs.next(); input; input = inputs.next()) {
    if (options.has("d")) new Decoder(options.has("i")).decode(input);
    else encode(input, width);
  }
  return exitStatus();
}

function encode(input: Reader, width: i32): void {
  const waiting = new Bytes();
  const text = new Bytes();
  let column = 0;
  for (let isLast = false; !isLast && stdout.flush(); ) {
    const chunk = input.readChunk();
    isLast = chunk === null;
    const padding = isLast ? (3 - waiting.length) % 3 : 0;
    if (chunk) waiting.append(chunk);
    else waiting.append("\0".repeat(padding));
    const groups = waiting.length / 3;
    text.clear();
    encodeGroups(waiting.start, groups, text.reserve(4 * groups));
    text.length = 4 * groups - padding;
    column = writeWrapped(text.append("=".repeat(padding)), column, width);
    waiting.length -= 3 * groups;
    memory.copy(waiting.start, waiting.start + 3 * groups, waiting.length);
  }
  if (column > 0) stdout.writeByte(NEWLINE);
}

function encodeGroups(start: usize, groups: i32, into: usize): void {
  for (let group = 0; group < groups; group++) {
    const from = start + 3 * group;
    const bits = ((<u32>load<u8>(from)) << 16) | ((<u32>load<u8>(from, 1)) << 8) | load<u8>(from, 2);
    const letters = letter(bits >> 18) | (letter(bits >> 12) << 8) | (letter(bits >> 6) << 16) | (letter(bits) << 24);
    store<u32>(into + 4 * group, letters);
  }
}

function letter(bits: u32): u32 {
  return load<u16>(changetype<usize>(ALPHABET) + 2 * (bits & 63));
}

/** Returns the column that it ends in. */
function writeWrapped(text: Bytes, startColumn: i32, width: i32): i32 {
  if (width === 0) stdout.write(text);
  let column = startColumn;
  for (let at = 0; at < text.length && width > 0; ) {
    const count = min(text.length - at, width - column);
    stdout.writeRaw(text.start + at, count);
    at += count;
    column = (column + count) % width;
    if (column === 0) stdout.writeByte(NEWLINE);
  }
  return column;
}

class Decoder {
  private readonly ignoresGarbage: bool;
  private bits: i32 = 0;
  /** How many of a group's four letters have come. */
  private letters: i32 = 0;
  private isPadded: bool = false;
  private isValid: bool = true;

  constructor(ignoresGarbage: bool) {
    this.ignoresGarbage = ignoresGarbage;
    for (let place = 0; place < ALPHABET.length; place++) store<u8>(PLACES + ALPHABET.charCodeAt(place), place + 1);
  }

  decode(input: Reader): void {
    for (let chunk = input.readChunk(); chunk; chunk = input.readChunk()) {
      stdout.writeRaw(chunk.start, this.decodeInPlace(chunk.start, chunk.end));
      if (!stdout.flush()) return;
      if (!this.isValid) die("invalid input");
    }
    if (this.letters > 0) die("invalid input: it ends in the middle of a group of four");
  }

  /** Returns the new length. */
  private decodeInPlace(start: usize, end: usize): i32 {
    let to = start;
    for (let at = start; at < end && this.isValid; at++) {
      const byte: i32 = load<u8>(at);
      const place: i32 = load<u8>(PLACES + byte);
      if (place > 0 && !this.isPadded) {
        this.bits = (this.bits << 6) | (place - 1);
        if (this.letters > 0) store<u8>(to++, this.bits >> (6 - 2 * this.letters));
        this.letters = (this.letters + 1) & 3;
      } else if (byte === PAD && this.letters >= 2) {
        this.letters = (this.letters + 1) & 3;
        this.isPadded = this.letters > 0;
      } else {
        this.isValid = byte === NEWLINE || (this.ignoresGarbage && place === 0 && byte !== PAD);
      }
    }
    return <i32>(to - start);
  }
}
