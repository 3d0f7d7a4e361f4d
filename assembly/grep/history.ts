import { Line, Printer } from "./printer";

/** Copies of the last few lines that were not printed, in case a match calls for them. */
export class History {
  private readonly capacity: i32;
  /** A ring, which grows only as lines come. */
  private readonly lines: Line[] = [];
  private next: i32 = 0;
  private count: i32 = 0;

  constructor(capacity: i32) {
    this.capacity = capacity;
  }

  add(line: Line): void {
    if (this.next === this.lines.length) this.lines.push(new Line());
    const copy = this.lines[this.next];
    copy.text.clear();
    copy.text.append(line.text);
    copy.number = line.number;
    copy.offset = line.offset;
    this.next = (this.next + 1) % this.capacity;
    this.count = min(this.count + 1, this.capacity);
  }

  printWith(printer: Printer): void {
    for (let index = this.next - this.count; index < this.next; index++) {
      printer.printLine(this.lines[index < 0 ? index + this.capacity : index], false);
    }
    this.clear();
  }

  clear(): void {
    this.next = 0;
    this.count = 0;
  }
}
