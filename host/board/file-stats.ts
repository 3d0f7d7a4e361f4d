import { toMilliseconds } from "../base/clock.js";
import { type Inode, KIND_BITS, KIND_MASK, type Kind } from "../fs/inode.js";

/** The kind of a file, in the words of node:fs. */
class FileKind {
  readonly #bits: number;

  constructor(kind: Kind) {
    this.#bits = KIND_BITS[kind] & KIND_MASK;
  }

  isFile(): boolean {
    return this.#bits === KIND_BITS.file;
  }

  isDirectory(): boolean {
    return this.#bits === KIND_BITS.directory;
  }

  isSymbolicLink(): boolean {
    return this.#bits === KIND_BITS.symlink;
  }

  isFIFO(): boolean {
    return this.#bits === KIND_BITS.fifo;
  }

  isCharacterDevice(): boolean {
    return this.#bits === KIND_BITS.device;
  }
}

export class DirectoryEntry extends FileKind {
  readonly name: string;

  /** @internal */
  constructor(name: string, kind: Kind) {
    super(kind);
    this.name = name;
  }
}

export class FileStats extends FileKind {
  readonly dev: number;
  readonly ino: number;
  readonly mode: number;
  readonly nlink: number;
  readonly uid: number;
  readonly gid: number;
  readonly size: number;
  readonly blocks: number;
  readonly atimeMs: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;

  /** @internal */
  constructor(inode: Inode) {
    super(inode.kind);
    this.dev = inode.volume.device;
    this.ino = inode.number;
    this.mode = KIND_BITS[inode.kind] | inode.mode;
    this.nlink = inode.links;
    this.uid = inode.uid;
    this.gid = inode.gid;
    this.size = inode.size;
    this.blocks = Math.ceil(inode.allocated / 512);
    this.atimeMs = toMilliseconds(inode.accessed);
    this.mtimeMs = toMilliseconds(inode.modified);
    this.ctimeMs = toMilliseconds(inode.changed);
  }

  get atime(): Date {
    return new Date(this.atimeMs);
  }

  get mtime(): Date {
    return new Date(this.mtimeMs);
  }

  get ctime(): Date {
    return new Date(this.ctimeMs);
  }
}
