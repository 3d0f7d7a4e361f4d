import { Bytes, Writer } from "forkless";

/** The pattern space or the hold space. */
export class Space {
  text: Bytes = new Bytes();
  /** False if it came from a last line that had no delimiter. */
  isTerminated: bool = true;
}

/** A line that came without its delimiter goes out without one, unless more follows. */
export class Output {
  readonly writer: Writer;
  readonly name: string;
  private readonly delimiter: i32;
  private owesDelimiter: bool = false;

  constructor(writer: Writer, name: string, delimiter: i32) {
    this.writer = writer;
    this.name = name;
    this.delimiter = delimiter;
  }

  @inline writeLine(text: Bytes, isTerminated: bool = true): void {
    if (isTerminated && !this.owesDelimiter) this.writer.writeLine(text, this.delimiter);
    else this.writeUnusualLine(text, isTerminated);
  }

  write(text: Bytes): void {
    this.payDelimiter();
    this.writer.write(text);
  }

  payDelimiter(): void {
    if (this.owesDelimiter) this.writer.writeByte(this.delimiter);
    this.owesDelimiter = false;
  }

  private writeUnusualLine(text: Bytes, isTerminated: bool): void {
    this.write(text);
    this.owesDelimiter = true;
    if (isTerminated) this.payDelimiter();
  }
}
