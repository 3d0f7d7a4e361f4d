import { Bytes, EISDIR, Reader } from "forkless";
import { Inputs } from "../lib/inputs";
import { giveUp } from "./failure";

/** The lines of some files, as one stream. */
export class Input {
  lineNumber: i64 = 0;
  /** Of the file that the last line came from. */
  name: string = "-";
  isTerminated: bool = true;
  private readonly files: Inputs;
  private readonly delimiter: i32;
  private reader: Reader | null;
  private hasNewFile: bool = true;

  constructor(names: string[], delimiter: i32) {
    const files = new Inputs(names);
    this.files = files;
    this.delimiter = delimiter;
    this.reader = files.next();
  }

  get isOpen(): bool {
    return this.reader !== null;
  }

  /** Whether no line is left. It waits for the next one, so it is asked only when the script needs to know. */
  @inline get hasEnded(): bool {
    const reader = this.reader;
    return !reader || (reader.peekByte() < 0 && !this.findMore());
  }

  /** Adds the next line to `text`. There has to be one. */
  @inline readInto(text: Bytes): void {
    const reader = changetype<Reader>(this.reader);
    text.append(changetype<Bytes>(reader.readLine(this.delimiter)));
    this.isTerminated = reader.terminated;
    this.lineNumber++;
    if (this.hasNewFile) this.name = this.files.name;
    this.hasNewFile = false;
  }

  close(): void {
    const reader = this.reader;
    if (reader && reader.error && reader.error !== EISDIR) giveUp(`cannot read ${this.files.name}`, reader.error);
    this.files.close();
    this.reader = null;
  }

  private findMore(): bool {
    let reader: Reader | null = null;
    do {
      this.close();
      reader = this.files.next();
      this.reader = reader;
    } while (reader && reader.peekByte() < 0);
    this.hasNewFile = true;
    return reader !== null;
  }
}
