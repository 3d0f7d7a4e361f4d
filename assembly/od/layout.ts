// One of od's types, such as "x2": how it shows the bytes of a line.

import { Bytes } from "forkless";
import { DELETE, SPACE } from "../lib/characters";
import { die } from "../lib/diagnostics";
import { Conversion } from "../lib/format";
import { parseNumber } from "../lib/numbers";
import { Scanner } from "../lib/scanner";

/** Three columns for each byte up to the space. */
const NAMES = "nulsohstxetxeotenqackbel bs ht nl vt ff cr so sidledc1dc2dc3dc4naksynetbcan emsubesc fs gs rs us sp";
/** For the bytes from 7 to 13. */
const ESCAPES = "abtnvfr";
const FLOAT_WIDTH = 15;
const DOUBLE_WIDTH = 24;
const SMALLEST_NORMAL_FLOAT = 1.1754943508222875e-38;
const SMALLEST_NORMAL_DOUBLE = 2.2250738585072014e-308;

export class Layout {
  /** The bytes in an item. */
  size: i32 = 1;
  /** The columns that an item takes at most. */
  width: i32 = 3;
  /** Whether the line ends with its printable bytes. */
  showsText: bool = false;
  private kind: i32 = 0;
  private conversion: Conversion = Conversion.of("%03o");
  private readonly item: Bytes = new Bytes();

  /** Reads one type of a list such as "x1zc". */
  static parse(scanner: Scanner): Layout {
    const layout = new Layout();
    const kind = scanner.oneOf("acdfoux");
    if (kind === "") die(`invalid type '${scanner.next()}' in '${scanner.text}'`);
    layout.kind = kind.charCodeAt(0);
    if (kind === "f") layout.setFloat(parseSize(scanner, "FDL", 4, 8));
    else if (kind !== "a" && kind !== "c") layout.setInteger(kind, parseSize(scanner, "CSIL", 1, 4));
    layout.showsText = scanner.accept("z");
    return layout;
  }

  /** Right-aligned in `columns`. */
  append(out: Bytes, address: usize, isBigEndian: bool, columns: i32): void {
    let bits: u64 = 0;
    for (let index = 0; index < this.size; index++) {
      bits = (bits << 8) | load<u8>(address + (isBigEndian ? index : this.size - 1 - index));
    }
    this.item.clear();
    this.describe(bits);
    for (let gap = columns - this.item.length; gap > 0; gap--) out.push(SPACE);
    out.append(this.item);
  }

  private setFloat(size: i32): void {
    this.size = size;
    this.width = size === 4 ? FLOAT_WIDTH : DOUBLE_WIDTH;
    this.conversion = Conversion.of("%g");
  }

  private setInteger(kind: string, size: i32): void {
    this.size = size;
    this.conversion = Conversion.of(`%${kind}`);
    this.conversion.appendInteger(
      this.item,
      kind === "d" ? i64.MIN_VALUE >> (64 - 8 * size) : u64.MAX_VALUE >> (64 - 8 * size),
    );
    this.width = this.item.length;
    if (kind === "o" || kind === "x") this.conversion.precision = this.width;
  }

  private describe(bits: u64): void {
    const unused = 64 - 8 * this.size;
    if (this.kind === 0x61) this.describeName(<i32>bits & DELETE);
    else if (this.kind === 0x63) this.describeCharacter(<i32>bits);
    else if (this.kind === 0x66)
      this.describeFloat(this.size === 4 ? reinterpret<f32>(<u32>bits) : reinterpret<f64>(bits));
    else this.conversion.appendInteger(this.item, this.conversion.isSigned ? <i64>(bits << unused) >> unused : bits);
  }

  private describeName(byte: i32): void {
    if (byte > SPACE && byte < DELETE) this.item.push(byte);
    else this.item.append(byte === DELETE ? "del" : NAMES.substr(3 * byte, 3));
  }

  private describeCharacter(byte: i32): void {
    if (isPrintable(byte)) {
      this.item.push(byte);
    } else if (byte === 0 || <u32>(byte - 7) < <u32>ESCAPES.length) {
      this.item.append("\\").push(byte === 0 ? 0x30 : ESCAPES.charCodeAt(byte - 7));
    } else {
      this.conversion.appendInteger(this.item, byte);
    }
  }

  /** With the fewest digits that read back as the same number. */
  private describeFloat(value: f64): void {
    const isSingle = this.size === 4;
    const isNormal = abs(value) >= (isSingle ? SMALLEST_NORMAL_FLOAT : SMALLEST_NORMAL_DOUBLE);
    for (this.conversion.precision = !isNormal ? 1 : isSingle ? 6 : 15; ; this.conversion.precision++) {
      this.item.clear();
      this.conversion.appendFloat(this.item, value);
      const again = parseNumber(this.item);
      if (isNaN(value) || (isSingle ? <f64>(<f32>again) : again) === value) return;
    }
  }
}

export function isPrintable(byte: i32): bool {
  return byte >= SPACE && byte < DELETE;
}

/** The first of `letters` stands for `least` bytes, and each other for twice the one before. */
function parseSize(scanner: Scanner, letters: string, least: i32, fallback: i32): i32 {
  const letter = scanner.oneOf(letters);
  const size = letter === "" ? scanner.number() : <i64>(least << letters.indexOf(letter));
  if (size < 0) return fallback;
  if (size < least || size > 8 || popcnt(size) !== 1)
    die(`invalid type '${scanner.text}': there is none of ${size} bytes`);
  return <i32>size;
}
