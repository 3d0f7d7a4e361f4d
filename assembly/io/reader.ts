import { close, lseek, readRaw, SEEK_CUR, STDIN_FILENO } from "../posix/descriptors";
import { EAGAIN, EINTR, errno } from "../posix/errno";
import { O_CLOEXEC, O_RDONLY, open } from "../posix/fcntl";
import { POLLIN, poll } from "../posix/poll";
import { Bytes, findByte } from "./bytes";
import { stdout } from "./writer";

/** Reads start small, so that an idle process stays small, and double while the input keeps up. */
const SMALLEST_READ = 4096;
const LARGEST_READ = 65536;
const NEWLINE = 10;

/** Buffered input. The Bytes that it returns are views, good only until it is next read from. */
export class Reader {
  readonly fd: i32;
  /** The errno of a read that failed, which also counts as the end. */
  error: i32 = 0;
  /** Whether the last line had its delimiter. */
  terminated: bool = false;
  private readonly buffer: Bytes = new Bytes();
  private readonly view: Bytes = new Bytes();
  private at: i32 = 0;
  private readSize: i32 = SMALLEST_READ;
  private ended: bool = false;

  constructor(fd: i32) {
    this.fd = fd;
  }

  /** Null, with errno set, if the file cannot be opened. */
  static open(path: string): Reader | null {
    const fd = open(path, O_RDONLY | O_CLOEXEC);
    return fd < 0 ? null : new Reader(fd);
  }

  /** -1 at the end. */
  @inline peekByte(): i32 {
    return this.at < this.buffer.length || this.fill() ? <i32>load<u8>(this.buffer.start + this.at) : -1;
  }

  /** -1 at the end. */
  @inline readByte(): i32 {
    const byte = this.peekByte();
    if (byte >= 0) this.at++;
    return byte;
  }

  /** Whatever has come, up to `most` bytes. Null at the end. */
  readChunk(most: i32 = i32.MAX_VALUE): Bytes | null {
    return this.peekByte() < 0 ? null : this.take(min(most, this.buffer.length - this.at), 0);
  }

  /** A line without its delimiter. Null at the end. */
  readLine(delimiter: i32 = NEWLINE): Bytes | null {
    const buffer = this.buffer;
    let length = 0;
    do {
      const start = buffer.start + this.at;
      length = <i32>(findByte(start + length, buffer.end, delimiter) - start);
      this.terminated = this.at + length < buffer.length;
    } while (!this.terminated && this.fill());
    return this.terminated || length > 0 ? this.take(length, i32(this.terminated)) : null;
  }

  /** All that is left. */
  readAll(): Bytes {
    while (this.fill());
    return this.take(this.buffer.length - this.at, 0);
  }

  /** Puts back the last `count` bytes of what the last read returned. */
  unread(count: i32): void {
    this.at -= min(count, this.at);
  }

  /** Moves the file's offset back to the first unread byte, if it can seek, so that another process can go on there. */
  rewindToUnread(): void {
    if (this.at < this.buffer.length && lseek(this.fd, this.at - this.buffer.length, SEEK_CUR) >= 0) this.discard();
  }

  /** Forgets what is buffered and that the end was seen, as it has to after a seek. */
  discard(): void {
    this.buffer.clear();
    this.at = 0;
    this.ended = false;
  }

  close(): void {
    close(this.fd);
  }

  @inline private take(length: i32, skipped: i32): Bytes {
    const start = this.at;
    this.at = start + length + skipped;
    return this.view.lookAt(this.buffer, start, start + length);
  }

  /** Reads more, and keeps what is unread. Returns false at the end. */
  private fill(): bool {
    const buffer = this.buffer;
    if (this.ended) return false;
    if (this.at > 0) {
      buffer.length -= this.at;
      memory.copy(buffer.start, buffer.start + this.at, buffer.length);
      this.at = 0;
    }
    // A prompt has to be seen before the answer is waited for.
    if (this.fd === STDIN_FILENO) stdout.flush();
    const count = this.receive(buffer.reserve(this.readSize));
    buffer.length += count;
    if (count === this.readSize) this.readSize = min(2 * count, LARGEST_READ);
    this.ended = count === 0;
    return count > 0;
  }

  private receive(into: usize): i32 {
    while (!this.error) {
      const count = readRaw(this.fd, into, this.readSize);
      if (count >= 0) return count;
      if (errno === EAGAIN) poll([{ fd: this.fd, events: POLLIN }], -1);
      else if (errno !== EINTR) this.error = errno;
    }
    return 0;
  }
}

export const stdin = new Reader(STDIN_FILENO);
