import { close, STDERR_FILENO, STDOUT_FILENO, writeRaw } from "../posix/descriptors";
import { EAGAIN, EINTR, errno, setErrno, strerror } from "../posix/errno";
import { O_CLOEXEC, O_CREAT, O_TRUNC, O_WRONLY, open } from "../posix/fcntl";
import { POLLOUT, poll } from "../posix/poll";
import { isatty } from "../posix/termios";
import { addressOf, Bytes, sizeOf } from "./bytes";

/** As much as a pipe holds. The buffer grows to this only if it has to. */
const CAPACITY = 65536;
const NEWLINE = 10;

export enum Buffering {
  /** By lines on a terminal, and otherwise full. */
  Automatic = 0,
  Full = 1,
  Lines = 2,
  None = 3,
}

/** Buffered output. After an error it keeps the errno, and drops what it is given. */
export class Writer {
  readonly fd: i32;
  buffering: Buffering;
  error: i32 = 0;
  private readonly buffer: Bytes = new Bytes();

  constructor(fd: i32, buffering: Buffering = Buffering.Automatic) {
    this.fd = fd;
    this.buffering = buffering;
  }

  /** Null, with errno set, if the file cannot be opened. */
  static open(path: string, flags: i32 = O_CREAT | O_TRUNC, mode: i32 = 0o666): Writer | null {
    const fd = open(path, flags | O_WRONLY | O_CLOEXEC, mode);
    return fd < 0 ? null : new Writer(fd);
  }

  /** `data` is a string, a Uint8Array or a Bytes. */
  write<T>(data: T): void {
    if (isString<T>()) {
      const before = this.buffer.length;
      this.buffer.append(data);
      this.settle(before);
    } else {
      this.writeRaw(addressOf(data), sizeOf(data));
    }
  }

  writeLine<T>(data: T, terminator: i32 = NEWLINE): void {
    const before = this.buffer.length;
    this.buffer.append(data).push(terminator);
    this.settle(before);
  }

  @inline writeByte(byte: i32): void {
    this.buffer.push(byte);
    this.settle(this.buffer.length - 1);
  }

  writeRaw(address: usize, count: i32): void {
    if (count >= CAPACITY / 4) {
      this.flush();
      this.send(address, count);
    } else {
      this.buffer.appendRaw(address, count);
      this.settle(this.buffer.length - count);
    }
  }

  /** Returns false, with errno set, if any write so far has failed. */
  flush(): bool {
    const count = this.buffer.length;
    this.buffer.clear();
    this.send(this.buffer.start, count);
    if (this.error) setErrno(this.error);
    return this.error === 0;
  }

  close(): bool {
    const flushed = this.flush();
    return close(this.fd) === 0 && flushed;
  }

  /** Flushes, if what was added from `start` on calls for it. */
  @inline private settle(start: i32): void {
    if (this.buffering !== Buffering.Full || this.buffer.length >= CAPACITY / 2) this.flushIfDue(start);
  }

  private flushIfDue(start: i32): void {
    if (this.buffering === Buffering.Automatic) {
      const saved = errno;
      this.buffering = isatty(this.fd) ? Buffering.Lines : Buffering.Full;
      setErrno(saved);
    }
    const endsLine = this.buffering === Buffering.Lines && this.buffer.indexOf(NEWLINE, start) >= 0;
    if (endsLine || this.buffering === Buffering.None || this.buffer.length >= CAPACITY / 2) this.flush();
  }

  private send(address: usize, count: i32): void {
    for (let done = 0; done < count && !this.error; ) {
      const written = writeRaw(this.fd, address + done, count - done);
      if (written >= 0) done += written;
      else if (errno === EAGAIN) poll([{ fd: this.fd, events: POLLOUT }], -1);
      else if (errno !== EINTR) this.error = errno;
    }
  }
}

export const stdout = new Writer(STDOUT_FILENO);
export const stderr = new Writer(STDERR_FILENO, Buffering.None);

export function flushStandardStreams(): void {
  stdout.flush();
  stderr.flush();
}

export function perror(subject: string): void {
  stderr.writeLine(subject === "" ? strerror(errno) : `${subject}: ${strerror(errno)}`);
}
