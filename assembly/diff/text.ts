import { Bytes } from "forkless";
import { findByte } from "forkless/io/bytes";
import { NEWLINE, RETURN } from "../lib/characters";
import { countByte } from "../lib/lines";

/** A file's lines, and which of them the other file lacks. */
export class Text {
  readonly count: i32;
  /** A flag for each line, and a last one that stays false. */
  readonly changed: StaticArray<bool>;
  /** Equal for lines that count as the same, in this text and in the other. */
  readonly ids: StaticArray<i32>;
  private readonly data: Bytes;
  private readonly starts: StaticArray<i32>;
  private readonly stripsReturns: bool;
  private readonly view: Bytes = new Bytes();

  constructor(data: Bytes, stripsReturns: bool) {
    const count =
      countByte(data.start, data.end, NEWLINE) + i32(data.length > 0 && data.at(data.length - 1) !== NEWLINE);
    const starts = new StaticArray<i32>(count + 1);
    for (let index = 0; index < count; index++) {
      starts[index + 1] = <i32>(findByte(data.start + starts[index], data.end, NEWLINE) - data.start) + 1;
    }
    this.count = count;
    this.changed = new StaticArray<bool>(count + 1);
    this.ids = new StaticArray<i32>(count);
    this.data = data;
    this.starts = starts;
    this.stripsReturns = stripsReturns;
  }

  /** Without its newline. It is good until the next call. */
  line(index: i32): Bytes {
    const line = this.view.lookAt(this.data, this.starts[index], this.starts[index + 1] - 1);
    if (this.stripsReturns && line.at(line.length - 1) === RETURN && this.isTerminated(index)) line.length--;
    return line;
  }

  isTerminated(index: i32): bool {
    return this.starts[index + 1] <= this.data.length;
  }
}
