// "forkless/wasmer": a MemFS of @wasmer/wasi, as a mount.

import { concatBytes } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import * as check from "../board/options.js";
import type { FileHandle, FileStatus, FileSystem } from "../fs/file-system.js";

/** The part of @wasmer/wasi's MemFS that is used. */
export interface MemFS {
  readDir(path: string): { readonly path: string }[];
  createDir(path: string): void;
  removeDir(path: string): void;
  removeFile(path: string): void;
  rename(path: string, to: string): void;
  metadata(path: string): object;
  open(path: string, options: object): MemFile;
}

interface MemFile {
  free(): void;
  size(): bigint;
  setLength(size: bigint): void;
  read(): Uint8Array;
  write(bytes: Uint8Array): number;
  seek(position: number): number;
}

/** A MemFS keeps no modes, so every file is as open as it can be, and can be run. */
const MODE = 0o777;
/** A MemFS frees a file with its name, so one that is still open is hidden under such a name instead. */
const HIDDEN = "/.forkless-unlinked-";

/** Gives guests the files of a MemFS. Changes show on both sides. */
export function wasmerDirectory(files: MemFS, options: { readonly readOnly?: boolean } = {}): FileSystem {
  check.rule("a MemFS of @wasmer/wasi", (value) => typeof (value as MemFS | null)?.readDir === "function")(
    files,
    "files",
  );
  check.fields({ readOnly: check.boolean })(options, "options");
  return new WasmerDirectory(files, options.readOnly ?? false);
}

class WasmerDirectory implements FileSystem {
  readonly readOnly: boolean;
  private readonly files: MemFS;
  private readonly openFiles = new Set<SharedFile>();

  constructor(files: MemFS, readOnly: boolean) {
    this.files = files;
    this.readOnly = readOnly;
  }

  stat(path: string): FileStatus | undefined {
    const kind = this.kindOf(path);
    if (kind !== "file") return kind && { kind, size: 0, mode: MODE };
    const file = this.files.open(path, { read: true });
    const size = Number(file.size());
    file.free();
    return { kind, size, mode: MODE };
  }

  list(path: string): string[] {
    const paths = this.files.readDir(path).map((entry) => entry.path);
    return paths.filter((entry) => !entry.startsWith(HIDDEN)).map((entry) => entry.slice(entry.lastIndexOf("/") + 1));
  }

  open(path: string): FileHandle {
    const file = this.openAt(path) ?? new SharedFile(path, this.files, () => this.closed(file));
    this.openFiles.add(file);
    file.users++;
    return file;
  }

  createFile(path: string): void {
    this.files.open(path, { write: true, create: true }).free();
  }

  createDirectory(path: string): void {
    this.files.createDir(path);
  }

  removeFile(path: string): void {
    if (this.openAt(path)) this.rename(path, HIDDEN + crypto.randomUUID());
    else this.files.removeFile(path);
  }

  removeDirectory(path: string): void {
    if (this.list(path).length > 0) fail("ENOTEMPTY");
    this.files.removeDir(path);
  }

  rename(from: string, to: string): void {
    const replaced = this.kindOf(to);
    if (replaced === "file") this.removeFile(to);
    else if (replaced) this.removeDirectory(to);
    this.files.rename(from, to);
    for (const file of this.openFiles) {
      if (`${file.path}/`.startsWith(`${from}/`)) file.path = to + file.path.slice(from.length);
    }
  }

  private kindOf(path: string): "file" | "directory" | undefined {
    try {
      return (this.files.metadata(path) as { filetype: { dir: boolean } }).filetype.dir ? "directory" : "file";
    } catch {
      // Its errors have no codes, and this is the only way for it to fail.
      return undefined;
    }
  }

  private openAt(path: string): SharedFile | undefined {
    return [...this.openFiles].find((file) => file.path === path);
  }

  private closed(file: SharedFile): void {
    this.openFiles.delete(file);
    if (file.path.startsWith(HIDDEN)) this.files.removeFile(file.path);
  }
}

/** One for all who have a file open. A MemFS can only read to the end, and its writes insert rather than replace. */
class SharedFile implements FileHandle {
  path: string;
  users = 0;
  private readonly file: MemFile;
  private readonly onClosed: () => void;
  /** What the last read fetched, so that reading a file in pieces copies it only once. */
  private ahead: { readonly position: number; readonly bytes: Uint8Array } | undefined;

  constructor(path: string, files: MemFS, onClosed: () => void) {
    this.path = path;
    this.file = files.open(path, { read: true, write: true });
    this.onClosed = onClosed;
  }

  read(length: number, position: number): Uint8Array {
    const { ahead } = this;
    const isCurrent = ahead?.position === position && position + ahead.bytes.length === this.size;
    const bytes = isCurrent ? ahead.bytes : this.tail(position);
    this.ahead = { position: position + length, bytes: bytes.subarray(length) };
    return bytes.subarray(0, length);
  }

  write(bytes: Uint8Array, position: number): number {
    const after = this.tail(position + bytes.length);
    this.truncate(position);
    this.file.seek(position);
    this.file.write(concatBytes([bytes, after]));
    return bytes.length;
  }

  truncate(size: number): void {
    this.ahead = undefined;
    this.file.setLength(BigInt(size));
  }

  stat(): FileStatus {
    return { kind: "file", size: this.size, mode: MODE };
  }

  close(): void {
    if (--this.users > 0) return;
    this.file.free();
    this.onClosed();
  }

  private get size(): number {
    return Number(this.file.size());
  }

  private tail(position: number): Uint8Array {
    this.file.seek(Math.min(position, this.size));
    return this.file.read();
  }
}
