// "forkless/node": a folder of the host's, as a mount.
import * as fs from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeName, encodeName } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import * as check from "../board/options.js";
import type { FileHandle, FileStatus, FileSystem } from "../fs/file-system.js";

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_NOFOLLOW = 0, O_NONBLOCK = 0 } = fs.constants;
/** A guest's file must never be a set-user-ID program on the host. */
const SAFE_MODE_BITS = 0o1777;

const toBuffer = (text: string): Buffer => Buffer.from(encodeName(text), "latin1");
const toText = (bytes: Buffer): string => decodeName(bytes.toString("latin1"));

/** Gives guests a folder of the host's. No `..`, symlink or rename leads out of it. */
export function hostDirectory(path: string | URL, options: { readonly readOnly?: boolean } = {}): FileSystem {
  if (!(path instanceof URL)) check.path(path, "path");
  check.fields({ readOnly: check.boolean })(options, "options");
  return new HostDirectory(path instanceof URL ? fileURLToPath(path) : resolve(path), options.readOnly ?? false);
}

/** Its calls are synchronous, so no guest can change a path between the check on it and its use. */
class HostDirectory implements FileSystem {
  readonly readOnly: boolean;
  private top: string;
  /** Whoever creates a file may write to it, whatever its mode. So it stays open for the `open` that follows. */
  private created: { readonly path: string; readonly fd: number } | undefined;

  constructor(top: string, readOnly: boolean) {
    this.top = top;
    this.readOnly = readOnly;
  }

  mount(): void {
    this.top = toText(fs.realpathSync.native(toBuffer(this.top), "buffer"));
  }

  stat(path: string): FileStatus | undefined {
    const stats = fs.lstatSync(this.locate(path), { bigint: true, throwIfNoEntry: false });
    return stats && statusOf(stats);
  }

  list(path: string): string[] {
    return fs.readdirSync(this.locateFolder(path), "buffer").map(toText);
  }

  open(path: string, { read, write }: { read: boolean; write: boolean }): FileHandle {
    if (this.created?.path === path) {
      const { fd } = this.created;
      this.created = undefined;
      return handleOf(fd);
    }
    // Without O_NONBLOCK, opening one of the host's FIFOs would stop the whole process.
    const fd = fs.openSync(
      this.locate(path),
      (write ? (read ? O_RDWR : O_WRONLY) : O_RDONLY) | O_NOFOLLOW | O_NONBLOCK,
    );
    if (fs.fstatSync(fd).isFile()) return handleOf(fd);
    fs.closeSync(fd);
    return fail("ENXIO", "it is a device, a socket or a FIFO of the host's");
  }

  createFile(path: string, mode: number): void {
    this.closeCreated();
    const fd = fs.openSync(this.locate(path), O_RDWR | O_CREAT | O_EXCL, mode & SAFE_MODE_BITS);
    this.created = { path, fd };
    queueMicrotask(() => this.closeCreated());
    fs.fchmodSync(fd, mode & SAFE_MODE_BITS);
  }

  createDirectory(path: string, mode: number): void {
    fs.mkdirSync(this.locate(path), mode & SAFE_MODE_BITS);
    this.chmod(path, mode);
  }

  removeFile(path: string): void {
    this.closeCreated();
    fs.unlinkSync(this.locate(path));
  }

  removeDirectory(path: string): void {
    fs.rmdirSync(this.locate(path));
  }

  rename(from: string, to: string): void {
    this.closeCreated();
    fs.renameSync(this.locate(from), this.locate(to));
  }

  symlink(target: string, path: string): void {
    fs.symlinkSync(toBuffer(target), this.locate(path));
  }

  readlink(path: string): string {
    return toText(fs.readlinkSync(this.locate(path), "buffer"));
  }

  link(existing: string, path: string): void {
    // Only Linux is sure to link to a symlink itself, and not to what it points at.
    fs.linkSync(
      process.platform === "linux" ? this.locate(existing) : this.locateUnlessLink(existing),
      this.locate(path),
    );
  }

  chmod(path: string, mode: number): void {
    fs.chmodSync(this.locateUnlessLink(path), mode & SAFE_MODE_BITS);
  }

  setTimes(path: string, accessed: bigint, modified: bigint): void {
    // Node drops what is finer than a microsecond. The half keeps rounding from dropping a whole one too.
    const seconds = (time: bigint): string => String((Number(time / 1000n) + 0.5) / 1e6);
    fs.lutimesSync(this.locate(path), seconds(accessed), seconds(modified));
  }

  syncDirectory(path: string): void {
    // Windows cannot flush a directory.
    if (sep === "\\") return;
    const fd = fs.openSync(this.locateFolder(path), O_RDONLY | O_NONBLOCK);
    try {
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
  }

  /** The kernel follows symlinks itself. One in `path` was put there since, through another mount or from outside. */
  private locateFolder(path: string): Buffer {
    const folder = toBuffer(join(this.top, path === "/" ? "" : path));
    const real = path === "/" ? folder : fs.realpathSync.native(folder, "buffer");
    const sameButForCase = process.platform !== "linux" && toText(real).toLowerCase() === toText(folder).toLowerCase();
    return real.equals(folder) || sameButForCase ? folder : fail("ENOENT");
  }

  private locate(path: string): Buffer {
    if (sep === "\\" && /[\\:]/.test(path)) fail("EINVAL");
    this.locateFolder(path.slice(0, path.lastIndexOf("/")) || "/");
    return toBuffer(join(this.top, path));
  }

  private locateUnlessLink(path: string): Buffer {
    const located = this.locate(path);
    return fs.lstatSync(located).isSymbolicLink() ? fail("EPERM") : located;
  }

  private closeCreated(): void {
    if (this.created) fs.closeSync(this.created.fd);
    this.created = undefined;
  }
}

function statusOf(stats: fs.BigIntStats): FileStatus {
  return {
    kind: stats.isDirectory() ? "directory" : stats.isSymbolicLink() ? "symlink" : "file",
    size: Number(stats.size),
    mode: Number(stats.mode),
    accessed: stats.atimeNs,
    modified: stats.mtimeNs,
    changed: stats.ctimeNs,
    id: Number(BigInt.asUintN(53, stats.ino)),
    links: Number(stats.nlink),
  };
}

function handleOf(fd: number): FileHandle {
  return {
    read(length, position) {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, fs.readSync(fd, bytes, 0, length, position));
    },
    write: (bytes, position) => fs.writeSync(fd, bytes, 0, bytes.length, position),
    truncate: (size) => fs.ftruncateSync(fd, size),
    stat: () => statusOf(fs.fstatSync(fd, { bigint: true })),
    sync: () => fs.fsyncSync(fd),
    close: () => fs.closeSync(fd),
  };
}
