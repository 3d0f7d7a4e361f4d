import { type ByteString, concatBytes, encodeName } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import { andThen, isPromise, type MaybePromise } from "../base/journal.js";
import type { FileHandle, FileStatus } from "./file-system.js";
import { O_APPEND, O_TRUNC, opensForReading, opensForWriting } from "./flags.js";
import { type Changes, type Directory, Inode } from "./inode.js";
import { copyStatus, type Mount, type MountedNode, required } from "./mount.js";
import { type OpenFile, SeekableFile } from "./open-file.js";

const LARGEST_READ = 16 << 20;

abstract class MountedLeaf extends Inode implements MountedNode {
  readonly mount: Mount;
  parent: Directory;
  name: ByteString;
  protected length = 0;

  constructor(mount: Mount, parent: Directory, name: ByteString) {
    super(mount.volume, { mode: 0, ...mount.owner });
    this.mount = mount;
    this.parent = parent;
    this.name = name;
  }

  override get size(): number {
    return this.length;
  }

  update(status: FileStatus): void {
    const { modified, changed } = this;
    copyStatus(this, status);
    if (status.size !== this.length || this.modified !== modified || this.changed !== changed) this.version++;
    this.length = status.size;
  }

  override refresh(): void {
    this.mount.refresh(this);
  }

  override change(changes: Changes): void {
    this.mount.change(this, changes);
  }
}

export class MountedSymlink extends MountedLeaf {
  readonly kind = "symlink";

  override readLink(): ByteString {
    const { files } = this.mount;
    return encodeName(
      this.mount.ask("readlink", this, () => required(files.readlink).call(files, this.mount.pathOf(this))),
    );
  }
}

export class MountedFile extends MountedLeaf {
  readonly kind = "file";

  override open(flags: number): OpenFile {
    const truncates = (flags & O_TRUNC) !== 0;
    const access = {
      read: opensForReading(flags) || !opensForWriting(flags),
      write: opensForWriting(flags) || truncates,
    };
    const opening = (): MaybePromise<FileHandle> => this.mount.files.open(this.mount.pathOf(this), access);
    const handle = this.mount.ask("open", this, opening, (unwanted) => this.close(unwanted));
    if (truncates) this.truncate(handle, 0);
    return new OpenMountedFile(this, flags, handle);
  }

  override contents(limit: number): Uint8Array {
    return this.mount.ask(`contents ${limit}`, this, async () => {
      const handle = await this.mount.files.open(this.mount.pathOf(this), { read: true, write: false });
      try {
        const parts: Uint8Array[] = [];
        for (let at = 0; at < limit && parts.at(-1)?.length !== 0; at += parts.at(-1)?.length ?? 0) {
          parts.push(await handle.read(Math.min(limit - at, LARGEST_READ), at));
        }
        return concatBytes(parts);
      } finally {
        await handle.close?.();
      }
    });
  }

  truncate(handle: FileHandle, size: number): void {
    this.mount.ask("truncate", this, () => andThen(handle.truncate(size), () => this.wrote(size)));
  }

  wrote(size: number): void {
    this.length = size;
    this.version++;
  }

  /** close(2) does not wait, so its errors go unreported. A program that has to know calls fsync. */
  close(handle: FileHandle): void {
    try {
      const closing = this.mount.inTurn(() => handle.close?.());
      if (isPromise(closing)) closing.catch(() => {});
    } catch {}
  }
}

class OpenMountedFile extends SeekableFile<MountedFile> {
  private readonly handle: FileHandle;

  constructor(inode: MountedFile, flags: number, handle: FileHandle) {
    super(inode, flags);
    this.handle = handle;
  }

  // The offset moves in the same turn as the transfer, since other processes may share it.
  override read(into: Uint8Array): number {
    const { length } = into;
    return this.receive(into, () =>
      andThen(this.handle.read(length, this.offset), (bytes) => {
        this.offset += bytes.length;
        return bytes;
      }),
    );
  }

  override readAt(into: Uint8Array, position: number): number {
    const { length } = into;
    return this.receive(into, () => this.handle.read(length, position));
  }

  override write(bytes: Uint8Array): number {
    const copy = new Uint8Array(bytes);
    return this.inode.mount.ask("write", this.inode, () => {
      const start = this.flags & O_APPEND ? andThen(this.handle.stat(), ({ size }) => size) : this.offset;
      return andThen(start, (position) =>
        andThen(this.send(copy, position), (count) => {
          this.offset = position + count;
          return count;
        }),
      );
    });
  }

  override writeAt(bytes: Uint8Array, position: number): number {
    const copy = new Uint8Array(bytes);
    return this.inode.mount.ask("write", this.inode, () => this.send(copy, position));
  }

  override truncate(size: number): void {
    this.inode.truncate(this.handle, size);
  }

  override sync(): void {
    this.inode.mount.ask("sync", this.inode, () => this.handle.sync?.());
  }

  override stat(): Inode {
    this.inode.update(this.inode.mount.ask("fstat", this.inode, () => this.handle.stat()));
    return this.inode;
  }

  protected override close(): void {
    this.inode.close(this.handle);
  }

  private receive(into: Uint8Array, reading: () => MaybePromise<Uint8Array>): number {
    const bytes = this.inode.mount.ask("read", this.inode, reading);
    if (bytes.length > into.length) fail("EIO", "the mount returned more than it was asked for");
    into.set(bytes);
    return bytes.length;
  }

  private send(bytes: Uint8Array, position: number): MaybePromise<number> {
    const { length } = bytes;
    return andThen(this.handle.write(bytes, position), (count) => {
      if (!(count > 0 && count <= length)) fail("EIO", `the mount wrote ${count} of ${length} bytes`);
      this.inode.wrote(Math.max(this.inode.size, position + count));
      return count;
    });
  }
}
