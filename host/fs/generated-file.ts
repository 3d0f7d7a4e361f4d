import { copyBytes } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { O_TRUNC, opensForWriting } from "./flags.js";
import { Inode, type Permissions } from "./inode.js";
import { type OpenFile, SeekableFile } from "./open-file.js";
import type { Volume } from "./volume.js";

/** A read-only file whose contents are made, or fetched, when it is opened. */
export class GeneratedFile extends Inode {
  readonly kind = "file";
  private readonly generate: () => Uint8Array;
  private readonly statedSize: number;

  constructor(volume: Volume, permissions: Permissions, generate: () => Uint8Array, size = 0) {
    super(volume, permissions);
    this.generate = generate;
    this.statedSize = size;
  }

  override get size(): number {
    return this.statedSize;
  }

  override contents(limit: number): Uint8Array {
    return this.generate().slice(0, limit);
  }

  override open(flags: number): OpenFile {
    if (opensForWriting(flags) || flags & O_TRUNC) fail("EPERM");
    return new Snapshot(this, flags, this.generate());
  }
}

class Snapshot extends SeekableFile {
  private readonly bytes: Uint8Array;

  constructor(inode: Inode, flags: number, bytes: Uint8Array) {
    super(inode, flags);
    this.bytes = bytes;
  }

  override readAt(into: Uint8Array, position: number): number {
    const count = Math.max(0, Math.min(into.length, this.bytes.length - position));
    copyBytes(this.bytes, position, into, 0, count);
    return count;
  }
}
