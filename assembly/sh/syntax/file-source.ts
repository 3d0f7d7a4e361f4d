// Scripts that come from files, however they were saved.

import { Bytes, EINTR, errno, O_CLOEXEC, O_RDONLY, open, STDIN_FILENO } from "forkless";
import { Char } from "../characters";
import { CANNOT_EXECUTE, fail, failErrno } from "../report";
import { PrivateDescriptor, readLineExactly, readSome } from "../run/descriptors";
import { runPendingTraps } from "../run/traps";
import { shell, Unwinding } from "../state";
import { Source } from "./source";

const BYTE_ORDER_MARK = "\ufeff";

/** The first line tells how all of them end. In a script with plain newlines, a quoted carriage return is meant. */
function usesCarriageReturns(text: string): bool {
  const newline = text.indexOf("\n");
  return text.charCodeAt(newline < 0 ? text.length - 1 : newline - 1) === Char.Return;
}

function withoutMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
}

function withNewlines(text: string): string {
  return text.includes("\n") ? text.replaceAll("\r\n", "\n") : text.replaceAll("\r", "\n");
}

/** For the text of a whole script. */
export function asSavedOnUnix(text: string): string {
  return withoutMark(usesCarriageReturns(text) ? withNewlines(text) : text);
}

/** Why a file that starts with this line cannot be a script, or "". */
function objectionTo(line: Bytes): string {
  const mark = (line.at(0) << 8) | line.at(1);
  const isWide = (line.at(0) === 0 && line.at(2) === 0) || (line.at(1) === 0 && line.at(3) <= 0);
  const isWider = (mark === 0 && line.at(2) === 0xfe) || (mark === 0xfffe && line.at(2) === 0 && line.at(3) === 0);
  if (isWider) return "the script is in UTF-32: save it as UTF-8";
  if (mark === 0xfffe || mark === 0xfeff || mark === Char.Newline || (isWide && mark !== 0)) {
    return "the script is in UTF-16: save it as UTF-8";
  }
  return line.indexOf(0) >= 0 ? "this is a binary file, not a script" : "";
}

export class FileSource extends Source {
  /** Null for stdin, of which nothing past the current line may be taken from the commands that share it. */
  private readonly file: PrivateDescriptor | null;
  private readonly buffer: Bytes = new Bytes();
  private offset: i32 = 0;
  private isFirstLine: bool = true;
  private hasCarriageReturns: bool = false;

  constructor(file: PrivateDescriptor | null) {
    super();
    this.file = file;
    this.isEchoed = true;
  }

  /** Null, with errno set, if the file cannot be opened. */
  static open(path: string): FileSource | null {
    const fd = open(path, O_RDONLY | O_CLOEXEC);
    const file = fd >= 0 ? PrivateDescriptor.take(fd) : null;
    return file ? new FileSource(file) : null;
  }

  close(): void {
    const file = this.file;
    if (file) file.close();
  }

  protected readLine(): string | null {
    const file = this.file;
    const bytes = file ? this.readBuffered(file) : this.readShared();
    if (bytes.length === 0) return null;
    const line = this.isFirstLine ? this.examine(bytes) : bytes.toString();
    const text = bytes.indexOf(0) < 0 ? line : line.replaceAll("\0", "");
    return this.hasCarriageReturns ? withNewlines(text) : text;
  }

  private examine(bytes: Bytes): string {
    const objection = objectionTo(bytes);
    if (objection !== "") fail(objection, CANNOT_EXECUTE);
    const line = withoutMark(bytes.toString());
    this.isFirstLine = false;
    this.hasCarriageReturns = usesCarriageReturns(line);
    return line;
  }

  private readShared(): Bytes {
    this.buffer.clear();
    while (readLineExactly(STDIN_FILENO, this.buffer, Char.Newline) < 0 && this.mayReadAgain());
    return this.buffer;
  }

  private readBuffered(file: PrivateDescriptor): Bytes {
    const buffer = this.buffer;
    let newline = buffer.indexOf(Char.Newline, this.offset);
    while (newline < 0) {
      const searched = buffer.length - this.offset;
      if (this.offset > 0) memory.copy(buffer.start, buffer.start + this.offset, searched);
      buffer.length = searched;
      this.offset = 0;
      const count = readSome(file.fd, buffer);
      if (count === 0 || (count < 0 && !this.mayReadAgain())) break;
      newline = buffer.indexOf(Char.Newline, searched);
    }
    const start = this.offset;
    this.offset = newline < 0 ? buffer.length : newline + 1;
    return buffer.subarray(start, this.offset);
  }

  /** Runs the traps that broke into a read, or reports why else it failed. */
  private mayReadAgain(): bool {
    if (errno === EINTR) {
      runPendingTraps();
    } else {
      failErrno("cannot read the script");
      shell.unwinding = Unwinding.Exit;
    }
    return !shell.unwinding;
  }
}
