// The in-memory file system.
import type { ByteString } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { O_TRUNC } from "./flags.js";
import { Directory, Fifo, Inode, type NewEntry, Symlink } from "./inode.js";
import { MAX_FILE_SIZE, type OpenFile, SeekableFile } from "./open-file.js";
import { SparseBytes } from "./sparse-bytes.js";

/** Roughly what an inode and its entry cost the host, so that empty files fill the storage too. */
const ENTRY_BYTES = 768;

export class MemoryFile extends Inode {
  readonly kind = "file";
  readonly data = new SparseBytes(this.volume.storage);
  private users = 0;

  override get size(): number {
    return this.data.size;
  }

  override get allocated(): number {
    return this.data.allocated;
  }

  override open(flags: number): OpenFile {
    if (flags & O_TRUNC) this.truncate(0);
    return new OpenMemoryFile(this, flags);
  }

  override contents(limit: number): Uint8Array {
    const bytes = new Uint8Array(Math.min(limit, this.size));
    this.data.read(bytes, 0);
    return bytes;
  }

  truncate(size: number): void {
    this.data.truncate(size);
    this.touch();
  }

  override retain(): void {
    this.users++;
  }

  override release(): void {
    if (--this.users === 0 && this.links === 0) this.data.truncate(0);
  }
}

class OpenMemoryFile extends SeekableFile<MemoryFile> {
  override readAt(into: Uint8Array, position: number): number {
    return this.inode.data.read(into, position);
  }

  override writeAt(bytes: Uint8Array, position: number): number {
    if (position + bytes.length > MAX_FILE_SIZE) fail("EFBIG");
    const count = this.inode.data.write(bytes, position);
    if (count === 0 && bytes.length > 0) this.inode.volume.refuseForSpace();
    this.inode.touch();
    return count;
  }

  override truncate(size: number): void {
    this.inode.truncate(size);
  }
}

export class MemoryDirectory extends Directory {
  private readonly entries = new Map<ByteString, Inode>();

  protected lookup(name: ByteString): Inode | undefined {
    return this.entries.get(name);
  }

  protected list(): ByteString[] {
    return [...this.entries.keys()];
  }

  override create(name: ByteString, entry: NewEntry): Inode {
    return this.add(name, this.newInode(entry));
  }

  private newInode(entry: NewEntry): Inode {
    switch (entry.kind) {
      case "file":
        return new MemoryFile(this.volume, entry);
      case "directory":
        return new MemoryDirectory(this.volume, entry);
      case "symlink":
        return new Symlink(this.volume, entry, entry.target ?? "");
      case "fifo":
        return new Fifo(this.volume, entry);
    }
  }

  /** Gives a new inode its first name. */
  add<I extends Inode>(name: ByteString, inode: I): I {
    this.volume.allocate(entryBytes(name, inode));
    this.attach(name, inode);
    return inode;
  }

  override link(name: ByteString, inode: Inode): void {
    this.add(name, inode).links++;
    inode.change({});
  }

  override remove(name: ByteString, inode: Inode): void {
    if (inode instanceof MemoryDirectory && inode.entries.size > 0) fail("ENOTEMPTY");
    this.detach(name, inode);
    this.volume.storage.give(entryBytes(name, inode));
    // Held for a moment, so that a file which nobody has open is freed by the same path as one that was.
    inode.retain();
    inode.links = inode.kind === "directory" ? 0 : inode.links - 1;
    inode.change({});
    inode.release();
  }

  override rename(name: ByteString, inode: Inode, to: MemoryDirectory, newName: ByteString): void {
    const replaced = to.entries.get(newName);
    if (replaced) to.remove(newName, replaced);
    // Replacing frees more than any name can need, so this never fails after the removal above.
    this.volume.allocate(newName.length - name.length);
    this.detach(name, inode);
    to.attach(newName, inode);
    inode.change({});
  }

  private attach(name: ByteString, inode: Inode): void {
    this.entries.set(name, inode);
    this.adopt(name, inode);
    if (inode.kind === "directory") this.links++;
    this.touch();
  }

  private detach(name: ByteString, inode: Inode): void {
    this.entries.delete(name);
    if (inode.kind === "directory") this.links--;
    this.touch();
  }
}

function entryBytes(name: ByteString, inode: Inode): number {
  return ENTRY_BYTES + name.length + (inode.kind === "symlink" ? inode.size : 0);
}
