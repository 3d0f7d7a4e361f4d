// As much of WASI as LLVM uses, straight on the host's files. It is for the compiler, which is trusted: never for guests.

import { randomFillSync } from "node:crypto";
import * as fs from "node:fs";
import { posix } from "node:path";
import { GuestMemory } from "../../abi/memory.js";
import { FD_READ, FD_WRITE } from "../../abi/wasi/rights.js";
import { decodeUtf8, encodeUtf8 } from "../../base/bytes.js";
import { ERRNO, fail } from "../../base/errno.js";

type Listener = (bytes: Uint8Array) => void;
type Calls = Record<string, (...values: never[]) => unknown>;

interface OpenFile {
  readonly host: number;
  readonly path: string;
  /** Null if it cannot seek. */
  position: number | null;
}

const STDERR = 2;
const ROOT = 3;
const FILE_TYPE = { other: 0, directory: 3, file: 4, symlink: 7 };
const { O_CREAT, O_DIRECTORY, O_EXCL, O_TRUNC, O_APPEND, O_RDONLY, O_WRONLY, O_RDWR } = fs.constants;
const OPEN_FLAGS = [O_CREAT, O_DIRECTORY, O_EXCL, O_TRUNC];
const ALL_RIGHTS = 0xffffffff;
const MODULE = "wasi_snapshot_preview1";

class Exit {
  constructor(readonly status: number) {}
}

class HostMemory extends GuestMemory {
  follow({ buffer }: WebAssembly.Memory): void {
    if (buffer.byteLength === this.size) return;
    this.size = buffer.byteLength;
    this.attach(new Uint8Array(buffer), new DataView(buffer));
  }
}

/** Runs one of LLVM's tools, and returns its exit status. */
export function runOnHost(llvm: WebAssembly.Module, args: readonly string[], onStderr?: Listener): number {
  const memory = new HostMemory();
  const files = new HostFiles(memory, onStderr);
  const calls = { ...processCalls(memory, ["llvm", ...args]), ...files.descriptorCalls(), ...files.pathCalls() };
  const answer = (name: string, values: never[]): number => {
    memory.follow(exports.memory as WebAssembly.Memory);
    try {
      (calls[name] ?? fail("ENOSYS"))(...values);
      return 0;
    } catch (error) {
      const { code } = error as { code?: keyof typeof ERRNO };
      if (code === undefined) throw error;
      return ERRNO[code] ?? ERRNO.EIO;
    }
  };
  const imports = WebAssembly.Module.imports(llvm).map(({ name }) => [name, (...all: never[]) => answer(name, all)]);
  const { exports } = new WebAssembly.Instance(llvm, { [MODULE]: Object.fromEntries(imports) });
  try {
    (exports._start as () => void)();
    return 0;
  } catch (error) {
    if (error instanceof Exit) return error.status;
    throw error;
  } finally {
    files.closeAll();
  }
}

function processCalls(memory: GuestMemory, args: readonly string[]): Calls {
  const listCalls = (name: string, list: readonly string[]): Calls => {
    const strings = list.map((text) => encodeUtf8(`${text}\0`));
    return {
      [`${name}_sizes_get`]: (count: number, size: number) => {
        memory.setU32(count, strings.length);
        memory.setU32(size, Buffer.concat(strings).length);
      },
      [`${name}_get`]: (pointers: number, start: number) => {
        let at = start;
        for (const [index, string] of strings.entries()) {
          memory.setU32(pointers + 4 * index, at);
          memory.slice(at, string.length).set(string);
          at += string.length;
        }
      },
    };
  };
  const environment = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
  return {
    ...listCalls("args", args),
    ...listCalls("environ", environment),
    clock_time_get: (_id: number, _precision: bigint, out: number) => memory.setU64(out, BigInt(Date.now()) * 1000000n),
    random_get: (at: number, length: number) => randomFillSync(memory.slice(at, length)),
    proc_exit: (status: number) => {
      throw new Exit(status);
    },
  };
}

class HostFiles {
  private readonly open = new Map<number, OpenFile>(
    [0, 1, 2].map((fd) => [fd, { host: fd, path: "", position: null }]),
  );
  private next = ROOT;

  constructor(
    private readonly memory: GuestMemory,
    private readonly onStderr: Listener | undefined,
  ) {
    this.add("/", O_RDONLY);
  }

  closeAll(): void {
    for (const fd of this.open.keys()) this.close(fd);
  }

  descriptorCalls(): Calls {
    const { memory } = this;
    return {
      fd_close: (fd: number) => this.close(fd),
      fd_prestat_get: (fd: number, out: number) => (fd === ROOT ? memory.setWords(out, 0, 1) : fail("EBADF")),
      fd_prestat_dir_name: (_fd: number, out: number) => memory.setString(out, "/"),
      fd_fdstat_get: (fd: number, out: number) => {
        memory.setWords(out, typeOf(fs.fstatSync(this.file(fd).host)), 0, ALL_RIGHTS, 0, ALL_RIGHTS, 0);
      },
      fd_filestat_get: (fd: number, out: number) =>
        this.putStat(out, fs.fstatSync(this.file(fd).host, { bigint: true })),
      fd_filestat_set_size: (fd: number, size: bigint) => fs.ftruncateSync(this.file(fd).host, Number(size)),
      fd_read: (fd: number, iovs: number, count: number, out: number) => {
        memory.setU32(out, transfer(fs.readvSync, this.file(fd), [...memory.buffers(iovs, count)]));
      },
      fd_pread: (fd: number, iovs: number, count: number, offset: bigint, out: number) => {
        memory.setU32(out, fs.readvSync(this.file(fd).host, [...memory.buffers(iovs, count)], Number(offset)));
      },
      fd_write: (fd: number, iovs: number, count: number, out: number) => {
        memory.setU32(out, this.write(fd, [...memory.buffers(iovs, count)]));
      },
      fd_seek: (fd: number, offset: bigint, whence: number, out: number) => {
        const file = this.file(fd);
        const origins = [0, file.position ?? fail("ESPIPE"), fs.fstatSync(file.host).size];
        file.position = (origins[whence] ?? fail("EINVAL")) + Number(offset);
        memory.setU64(out, file.position);
      },
    };
  }

  pathCalls(): Calls {
    const { memory } = this;
    const path = (fd: number, at: number, length: number): string => {
      return `${this.file(fd).path}/${decodeUtf8(memory.slice(at, length))}`;
    };
    type Path = Parameters<typeof path>;
    type Opening = [oflags: number, rights: bigint, inherited: bigint, fdflags: number, out: number];
    return {
      path_open: (fd: number, _follow: number, at: number, length: number, ...rest: Opening) => {
        const [oflags, rights, , fdflags, out] = rest;
        memory.setU32(out, this.add(path(fd, at, length), openFlags(oflags, Number(rights & 0xffn), fdflags)));
      },
      path_filestat_get: (fd: number, follow: number, at: number, length: number, out: number) => {
        this.putStat(out, (follow ? fs.statSync : fs.lstatSync)(path(fd, at, length), { bigint: true }));
      },
      path_readlink: (fd: number, at: number, length: number, buffer: number, capacity: number, out: number) => {
        memory.setU32(out, fs.readlinkSync(path(fd, at, length), "buffer").copy(memory.slice(buffer, capacity)));
      },
      path_create_directory: (...where: Path) => fs.mkdirSync(path(...where)),
      path_unlink_file: (...where: Path) => fs.unlinkSync(path(...where)),
      path_rename: (fd: number, at: number, length: number, ...to: Path) => {
        fs.renameSync(path(fd, at, length), path(...to));
      },
    };
  }

  private file(fd: number): OpenFile {
    return this.open.get(fd) ?? fail("EBADF");
  }

  private add(path: string, flags: number): number {
    const host = fs.openSync(path, flags);
    this.open.set(this.next, { host, path: posix.resolve(path), position: fs.fstatSync(host).isFile() ? 0 : null });
    return this.next++;
  }

  private close(fd: number): void {
    if (fd > STDERR) fs.closeSync(this.file(fd).host);
    this.open.delete(fd);
  }

  private write(fd: number, buffers: Uint8Array[]): number {
    if (fd !== STDERR || !this.onStderr) return transfer(fs.writevSync, this.file(fd), buffers);
    const bytes = Buffer.concat(buffers);
    this.onStderr(bytes);
    return bytes.length;
  }

  private putStat(out: number, stats: fs.BigIntStats): void {
    const { dev, ino, nlink, size, atimeNs, mtimeNs, ctimeNs } = stats;
    const fields = [dev, ino, typeOf(stats), nlink, size, atimeNs, mtimeNs, ctimeNs];
    for (const [index, value] of fields.entries()) this.memory.setU64(out + 8 * index, value);
  }
}

function transfer(move: typeof fs.readvSync, file: OpenFile, buffers: Uint8Array[]): number {
  const moved = move(file.host, buffers, file.position ?? undefined);
  if (file.position !== null) file.position += moved;
  return moved;
}

function typeOf(stats: fs.Stats | fs.BigIntStats): number {
  if (stats.isFile()) return FILE_TYPE.file;
  if (stats.isDirectory()) return FILE_TYPE.directory;
  return stats.isSymbolicLink() ? FILE_TYPE.symlink : FILE_TYPE.other;
}

function openFlags(oflags: number, rights: number, fdflags: number): number {
  const access = rights & FD_WRITE ? (rights & FD_READ ? O_RDWR : O_WRONLY) : O_RDONLY;
  const start = access | (fdflags & 1 ? O_APPEND : 0);
  return OPEN_FLAGS.reduce((flags, flag, bit) => (oflags & (1 << bit) ? flags | flag : flags), start);
}
