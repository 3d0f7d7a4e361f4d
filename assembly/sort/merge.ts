// Reading inputs that are in order already, a line at a time.

import { Bytes, Reader } from "forkless";
import { closeInput } from "../lib/inputs";
import { Ordering, Record } from "./ordering";

export class Cursor {
  private readonly reader: Reader;
  private readonly name: string;
  private readonly ordering: Ordering;
  private readonly delimiter: i32;
  private current: Bytes = new Bytes();
  private before: Bytes = new Bytes();
  /** Of equal lines, the one from the input with the lower rank comes first. */
  rank: i32 = 0;

  constructor(reader: Reader, name: string, ordering: Ordering, delimiter: i32) {
    this.reader = reader;
    this.name = name;
    this.ordering = ordering;
    this.delimiter = delimiter;
  }

  get record(): Record {
    return changetype<Record>(this.current.start);
  }

  get previous(): Record {
    return changetype<Record>(this.before.start);
  }

  /** Returns false at the end, having closed the input. */
  advance(): bool {
    const spare = this.before;
    this.before = this.current;
    this.current = spare;
    spare.clear();
    const line = this.reader.readLine(this.delimiter);
    if (line) this.ordering.appendRecord(spare, line);
    else closeInput(this.reader, this.name);
    return line !== null;
  }

  precedes(other: Cursor): bool {
    const order = this.ordering.compare(this.record, other.record);
    return order ? order < 0 : this.rank < other.rank;
  }
}

/** A heap of cursors, with the one whose line comes first at the top. */
export class Merge {
  private readonly cursors: Cursor[] = [];

  /** Null when all have ended. */
  get first(): Cursor | null {
    return this.cursors.length > 0 ? this.cursors[0] : null;
  }

  add(cursor: Cursor): void {
    if (!cursor.advance()) return;
    const cursors = this.cursors;
    cursor.rank = cursors.length;
    let at = cursors.push(cursor) - 1;
    for (; at > 0 && cursor.precedes(cursors[(at - 1) >> 1]); at = (at - 1) >> 1) cursors[at] = cursors[(at - 1) >> 1];
    cursors[at] = cursor;
  }

  advance(): void {
    const cursors = this.cursors;
    const moved = cursors[0].advance() ? cursors[0] : cursors.pop();
    let at = 0;
    for (let child = 1; child < cursors.length; child = 2 * at + 1) {
      if (child + 1 < cursors.length && cursors[child + 1].precedes(cursors[child])) child++;
      if (moved.precedes(cursors[child])) break;
      cursors[at] = cursors[child];
      at = child;
    }
    if (at < cursors.length) cursors[at] = moved;
  }
}
