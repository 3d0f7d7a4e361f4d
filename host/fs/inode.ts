import type { ByteString } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import type { Caller } from "./access.js";
import { OpenDirectory, OpenFile } from "./open-file.js";
import type { Volume } from "./volume.js";

export type Kind = "file" | "directory" | "symlink" | "fifo" | "device";

export const KIND_MASK = 0o170000;
export const KIND_BITS: Readonly<Record<Kind, number>> = {
  fifo: 0o010000,
  device: 0o020000,
  directory: 0o040000,
  file: 0o100000,
  symlink: 0o120000,
};

export interface Permissions {
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}

export interface Changes extends Partial<Permissions> {
  readonly accessed?: bigint;
  readonly modified?: bigint;
}

/** What to put in a directory. */
export interface NewEntry extends Permissions {
  readonly kind: Exclude<Kind, "device">;
  readonly target?: ByteString;
}

/** A file of any kind. Each kind overrides what it can do, and the rest fails as it does on Linux. */
export abstract class Inode {
  abstract readonly kind: Kind;
  readonly volume: Volume;
  number: number;
  /** Permission bits only: the kind is apart. */
  mode: number;
  uid: number;
  gid: number;
  links = 1;
  /** Nanoseconds since the epoch. */
  accessed: bigint;
  modified: bigint;
  changed: bigint;
  /** Goes up whenever the contents change, so that what was derived from them can be kept until then. */
  version = 0;
  /** Descriptions open for writing, and processes running this file. Each excludes the other with ETXTBSY. */
  writers = 0;
  runners = 0;

  constructor(volume: Volume, { mode, uid, gid }: Permissions) {
    this.volume = volume;
    this.number = volume.nextInodeNumber();
    this.mode = mode;
    this.uid = uid;
    this.gid = gid;
    this.accessed = this.modified = this.changed = volume.now();
  }

  get size(): number {
    return 0;
  }

  /** The bytes that it takes up, which a sparse file keeps below its size. */
  get allocated(): number {
    return this.size;
  }

  /** Brings the attributes up to date, where someone else keeps them. */
  refresh(): void {}

  change(changes: Changes): void {
    Object.assign(this, changes);
    this.changed = this.volume.now();
  }

  touch(): void {
    this.modified = this.changed = this.volume.now();
    this.version++;
  }

  open(flags: number, _caller: Caller): OpenFile {
    return new OpenFile(this, flags);
  }

  /** Counts an open description, which keeps an unlinked file's contents. */
  retain(): void {}
  release(): void {}

  /** A copy of the first `limit` bytes. */
  contents(_limit: number): Uint8Array {
    return fail("EINVAL");
  }

  readLink(_caller: Caller): ByteString {
    return fail("EINVAL");
  }

  /** Where a link leads if that is a file and not a path, as in /proc/self/fd. */
  jump(_caller: Caller): Inode | undefined {
    return undefined;
  }
}

/** Its methods trust their arguments: `entries.ts` has checked permissions and what exists. */
export abstract class Directory extends Inode {
  readonly kind = "directory";
  /** The topmost directory is its own parent. */
  parent: Directory = this;
  name: ByteString = "";
  /** Entries from other volumes, which hide any of this directory's own by the same name. */
  mounts: Map<ByteString, Inode> | undefined;
  override links = 2;

  /** Never 0, which scripts would take for an empty file. */
  override get size(): number {
    return 4096;
  }

  get removed(): boolean {
    return this.links === 0;
  }

  child(name: ByteString): Inode | undefined {
    return this.mounts?.get(name) ?? this.lookup(name);
  }

  childNames(): ByteString[] {
    return this.mounts ? [...new Set([...this.list(), ...this.mounts.keys()])] : this.list();
  }

  graft(name: ByteString, inode: Inode): void {
    this.mounts ??= new Map();
    this.mounts.set(name, inode);
    this.adopt(name, inode);
  }

  protected adopt(name: ByteString, inode: Inode): void {
    if (!(inode instanceof Directory)) return;
    inode.parent = this;
    inode.name = name;
  }

  override open(flags: number): OpenFile {
    return new OpenDirectory(this, flags);
  }

  /** Waits until changes to its entries are stored. */
  sync(): void {}

  protected abstract lookup(name: ByteString): Inode | undefined;
  protected abstract list(): ByteString[];

  create(_name: ByteString, _entry: NewEntry): Inode {
    return fail("EPERM");
  }

  link(_name: ByteString, _inode: Inode): void {
    fail("EPERM");
  }

  /** Fails with ENOTEMPTY for a directory that has entries. */
  remove(_name: ByteString, _inode: Inode): void {
    fail("EPERM");
  }

  /** `to` is on the same volume. What `newName` named there is replaced in the same step. */
  rename(_name: ByteString, _inode: Inode, _to: Directory, _newName: ByteString): void {
    fail("EPERM");
  }
}

export class Symlink extends Inode {
  readonly kind = "symlink";
  private readonly target: ByteString;

  constructor(volume: Volume, permissions: Permissions, target: ByteString) {
    super(volume, permissions);
    this.target = target;
  }

  override get size(): number {
    return this.target.length;
  }

  override readLink(): ByteString {
    return this.target;
  }
}

/** A name for a pipe, or the identity of an unnamed one. The kernel keeps the pipe itself. */
export class Fifo extends Inode {
  readonly kind = "fifo";
}
