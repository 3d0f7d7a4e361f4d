// The order that the options ask for.

import { Bytes } from "forkless";
import { die } from "../lib/diagnostics";
import { Options } from "../lib/options";
import { appendCode } from "./encoding";
import { BLANKS, Key, MODIFIERS } from "./key";

/** The codes of a line's keys, and then the line itself, follow these fields. */
@unmanaged
export class Record {
  codeLength: i32;
  lineLength: i32;

  @inline get start(): usize {
    return changetype<usize>(this) + offsetof<Record>();
  }

  @inline get line(): usize {
    return this.start + this.codeLength;
  }
}

export class Ordering {
  readonly isUnique: bool;
  /** Whether lines whose keys are equal are compared as a whole. */
  readonly comparesLines: bool;
  /** Whether the order of records, as bytes, is the opposite of the one wanted. */
  readonly isBackward: bool;
  private readonly keys: Key[] = [];
  private readonly separator: i32;
  private readonly part: Bytes = new Bytes();

  constructor(options: Options) {
    let modifiers = "";
    for (let index = 0; index < MODIFIERS.length; index++) {
      if (options.has(MODIFIERS.charAt(index))) modifiers += MODIFIERS.charAt(index);
    }
    const definitions = options.values("k");
    if (definitions.length === 0 && modifiers.replace("r", "") !== "") definitions.push("1");
    this.isUnique = options.has("u");
    this.comparesLines = definitions.length === 0 || !(options.has("u") || options.has("s"));
    this.isBackward = this.comparesLines && options.has("r");
    this.separator = separatorOf(options.values("t"));
    for (let index = 0; index < definitions.length; index++) {
      const key = Key.parse(definitions[index], modifiers);
      if (this.isBackward) key.isReversed = !key.isReversed;
      this.keys.push(key);
    }
  }

  /** The result is good until `out` next grows. */
  appendRecord(out: Bytes, line: Bytes): Record {
    const offset = out.length;
    out.reserve(offsetof<Record>());
    out.length += offsetof<Record>();
    for (let index = 0; index < this.keys.length; index++) {
      const key = unchecked(this.keys[index]);
      const start = key.startIn(line.start, line.end, this.separator);
      this.part.clear();
      this.part.appendRaw(start, <i32>(max(start, key.endIn(line.start, line.end, this.separator)) - start));
      appendCode(out, key, this.part);
    }
    out.appendRaw(line.start, line.length);
    const record = changetype<Record>(out.start + offset);
    record.lineLength = line.length;
    record.codeLength = <i32>(out.end - record.start) - line.length;
    return record;
  }

  /** How many of a record's bytes count. */
  @inline lengthOf(record: Record): i32 {
    return record.codeLength + (this.comparesLines ? record.lineLength : 0);
  }

  compare(a: Record, b: Record): i32 {
    const byBytes = memory.compare(a.start, b.start, min(this.lengthOf(a), this.lengthOf(b)));
    const order = byBytes ? byBytes : this.lengthOf(a) - this.lengthOf(b);
    return this.isBackward ? -order : order;
  }
}

function separatorOf(values: string[]): i32 {
  for (let index = 1; index < values.length; index++)
    if (values[index] !== values[0]) die("there are two field separators");
  if (values.length === 0) return BLANKS;
  const bytes = Bytes.from(values[0] === "\\0" ? "\0" : values[0]);
  if (bytes.length !== 1) die(`the field separator has to be one byte, not '${values[0]}'`);
  return bytes.at(0);
}
