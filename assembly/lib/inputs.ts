import { Reader, stdin } from "forkless";
import { complainErrno } from "./diagnostics";

/** Goes through the files that a filter is given. None, or "-", means stdin. It complains of those it cannot read. */
export class Inputs {
  /** The operand that the current file was named by. */
  name: string = "-";
  private readonly names: string[];
  private index: i32 = 0;
  private current: Reader | null = null;

  constructor(names: string[]) {
    this.names = names.length > 0 ? names : ["-"];
  }

  /** Closes the current file, and opens the next. Null after the last. */
  next(): Reader | null {
    this.close();
    while (!this.current && this.index < this.names.length) {
      this.name = this.names[this.index++];
      this.current = openInput(this.name);
    }
    return this.current;
  }

  /** For a utility that stops before the last. */
  close(): void {
    const current = this.current;
    if (current) closeInput(current, this.name);
    this.current = null;
  }
}

/** Complains and returns null if it cannot be opened. */
export function openInput(name: string): Reader | null {
  const reader = name === "-" ? stdin : Reader.open(name);
  if (!reader) complainErrno(name);
  return reader;
}

/** Complains if reading failed. Stdin stays open, at the first byte that was not used. */
export function closeInput(reader: Reader, name: string): void {
  if (reader.error) complainErrno(name, reader.error);
  if (reader === stdin) reader.rewindToUnread();
  else reader.close();
}
