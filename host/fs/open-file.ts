import type { Budget } from "../base/budget.js";
import type { ByteString } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import type { WaitQueue } from "../base/wait-queue.js";
import type { Caller } from "./access.js";
import { O_APPEND, opensForReading, opensForWriting, STATUS_FLAGS } from "./flags.js";
import type { Directory, Inode } from "./inode.js";

export const READABLE = 1;
export const WRITABLE = 2;
export const HUNG_UP = 4;

export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

export const MAX_FILE_SIZE = 2 ** 44;

/** An open file description: what descriptors share after dup or spawn. */
export class OpenFile<I extends Inode = Inode> {
  readonly inode: I;
  readonly readable: boolean;
  readonly writable: boolean;
  flags: number;
  /** The name that it was opened by, for /proc. */
  place: { readonly parent: Directory; readonly name: ByteString } | undefined;
  /** The budget that it counts against. */
  budget: Budget | undefined;
  private references = 1;
  private cleanups: (() => void)[] | undefined;

  constructor(inode: I, flags: number) {
    this.inode = inode;
    this.flags = flags & STATUS_FLAGS;
    this.readable = opensForReading(flags);
    this.writable = opensForWriting(flags);
    if (this.writable) inode.writers++;
    inode.retain();
  }

  retain(): this {
    this.references++;
    return this;
  }

  release(): void {
    if (--this.references > 0) return;
    if (this.writable) this.inode.writers--;
    for (const cleanup of this.cleanups ?? []) cleanup();
    this.close();
    this.inode.release();
    this.budget?.give(1);
  }

  /** Runs `cleanup` when the last descriptor is closed. */
  whenClosed(cleanup: () => void): void {
    this.cleanups ??= [];
    this.cleanups.push(cleanup);
  }

  protected close(): void {}

  /** Woken when `readiness` may have changed. A file that can block has one. */
  get changes(): WaitQueue | undefined {
    return undefined;
  }

  readiness(): number {
    return READABLE | WRITABLE;
  }

  /** How many bytes a read could return now, where that is known. */
  available(): number {
    return 0;
  }

  /** Returns the count, 0 at the end, or BLOCKED. */
  read(_into: Uint8Array, _caller: Caller): number {
    return fail("EINVAL");
  }

  /** Returns the count, which may be short, or BLOCKED. */
  write(_bytes: Uint8Array, _caller: Caller): number {
    return fail("EINVAL");
  }

  readAt(_into: Uint8Array, _position: number): number {
    return fail("ESPIPE");
  }

  writeAt(_bytes: Uint8Array, _position: number): number {
    return fail("ESPIPE");
  }

  get seekable(): boolean {
    return false;
  }

  seek(_offset: number, _whence: number): number {
    return fail("ESPIPE");
  }

  truncate(_size: number): void {
    fail("EINVAL");
  }

  sync(): void {
    fail("EINVAL");
  }

  stat(): Inode {
    this.inode.refresh();
    return this.inode;
  }
}

/** A description with an offset. Reading and writing come from `readAt` and `writeAt`. */
export class SeekableFile<I extends Inode = Inode> extends OpenFile<I> {
  offset = 0;

  /** Where the next write goes. */
  get writePosition(): number {
    return this.flags & O_APPEND ? this.inode.size : this.offset;
  }

  override available(): number {
    return Math.max(0, this.inode.size - this.offset);
  }

  override read(into: Uint8Array): number {
    const count = this.readAt(into, this.offset);
    this.offset += count;
    return count;
  }

  override write(bytes: Uint8Array): number {
    const position = this.writePosition;
    const count = this.writeAt(bytes, position);
    this.offset = position + count;
    return count;
  }

  override get seekable(): boolean {
    return true;
  }

  override seek(offset: number, whence: number): number {
    if (whence < SEEK_SET || whence > SEEK_END) fail("EINVAL");
    const position = offset + (whence === SEEK_SET ? 0 : whence === SEEK_CUR ? this.offset : this.stat().size);
    if (position < 0 || position > MAX_FILE_SIZE) fail("EINVAL");
    this.offset = position;
    return position;
  }

  override sync(): void {}
}

export class OpenDirectory extends SeekableFile<Directory> {
  private names: readonly ByteString[] | undefined;

  /** The names as they were when the listing began, so that positions in it hold while entries come and go. */
  listing(restart: boolean): readonly ByteString[] {
    if (restart || !this.names) this.names = this.inode.removed ? [] : [".", "..", ...this.inode.childNames()];
    return this.names;
  }

  override readAt(): number {
    return fail("EISDIR");
  }

  override sync(): void {
    this.inode.sync();
  }
}
