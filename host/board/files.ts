import { concatBytes, decodeName, decodeUtf8, encodeName } from "../base/bytes.js";
import { toNanoseconds } from "../base/clock.js";
import { Failure, fail, systemError } from "../base/errno.js";
import { untilAnswered } from "../base/journal.js";
import { type Caller, checkAccess, READ } from "../fs/access.js";
import { changeMode, changeOwner, changeTimes, dropSetIds } from "../fs/attributes.js";
import * as entries from "../fs/entries.js";
import { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_TRUNC, O_WRONLY } from "../fs/flags.js";
import { asDirectory, existing, joinPath, locate, type Path, pathOf, resolve } from "../fs/lookup.js";
import { findToOpen, openFound } from "../fs/open.js";
import type { OpenFile } from "../fs/open-file.js";
import { DirectoryEntry, FileStats } from "./file-stats.js";
import * as check from "./options.js";
import { toBytes } from "./streams.js";
import type { FileContents } from "./types.js";

const CHUNK = 1 << 20;
const LARGEST_READ = 2 ** 31 - 1;
const WRITE_FLAGS: Readonly<Record<string, number>> = { w: O_TRUNC, wx: O_EXCL, a: O_APPEND, ax: O_APPEND | O_EXCL };

type Utf8 = "utf8" | "utf-8";
type WriteOptions =
  | Utf8
  | {
      readonly encoding?: Utf8;
      readonly mode?: number;
      readonly flag?: "w" | "wx" | "a" | "ax";
      readonly flush?: boolean;
    };

const utf8 = check.rule('"utf8"', (value) => value === "utf8" || value === "utf-8");
const flag = check.rule('"w", "wx", "a" or "ax"', (value) => Object.hasOwn(WRITE_FLAGS, String(value)));
const { boolean } = check;
const hasCode = (error: unknown, code: string): boolean => (error as { code?: string }).code === code;

/** A board's files, shaped like node:fs/promises. Errors have the same `code`s. */
export class BoardFiles {
  readonly #caller: () => Caller;

  /** @internal */
  constructor(caller: () => Caller) {
    this.#caller = caller;
  }

  readFile(path: string): Promise<Uint8Array>;
  readFile(path: string, options: Utf8 | { readonly encoding: Utf8 }): Promise<string>;
  async readFile(path: string, options?: Utf8 | { readonly encoding: Utf8 }): Promise<Uint8Array | string> {
    const encoding = typeof options === "object" ? options.encoding : options;
    if (encoding !== undefined) utf8(encoding, "encoding");
    const parts: Uint8Array[] = [];
    await this.#withFile(path, O_RDONLY, 0, async (file) => {
      if (file.inode.size > LARGEST_READ) throw systemError("EFBIG", `read '${path}'`);
      const buffer = new Uint8Array(Math.min(CHUNK, file.inode.size + 4096));
      const readMore = (): Promise<number> => this.#step("read", path, (caller) => file.read(buffer, caller));
      for (let count = await readMore(); count > 0; count = await readMore()) parts.push(buffer.slice(0, count));
    });
    return encoding ? decodeUtf8(concatBytes(parts)) : concatBytes(parts);
  }

  async writeFile(path: string, data: FileContents, options: WriteOptions = {}): Promise<void> {
    const given = typeof options === "string" ? { encoding: options } : options;
    check.contents(data, "data");
    check.fields({ encoding: utf8, mode: check.mode, flag, flush: boolean })(given, "options");
    const bytes = toBytes(data);
    await this.#withFile(
      path,
      O_WRONLY | O_CREAT | Number(WRITE_FLAGS[given.flag ?? "w"]),
      given.mode ?? 0o666,
      async (file) => {
        dropSetIds(this.#caller().credentials, file.inode);
        for (let done = 0; done < bytes.length; ) {
          done += await this.#step("write", path, (caller) => file.write(bytes.subarray(done, done + CHUNK), caller));
        }
        if (given.flush) await this.#step("fsync", path, () => file.sync());
      },
    );
  }

  appendFile(path: string, data: FileContents): Promise<void> {
    return this.writeFile(path, data, { flag: "a" });
  }

  async copyFile(from: string, to: string): Promise<void> {
    await this.writeFile(to, await this.readFile(from), { mode: (await this.stat(from)).mode & 0o777 });
  }

  truncate(path: string, size = 0): Promise<void> {
    check.integer(0, 2 ** 44)(size, "size");
    return this.#withFile(path, O_WRONLY, 0, (file) => this.#step("truncate", path, () => file.truncate(size)));
  }

  async mkdir(path: string, options: { readonly recursive?: boolean; readonly mode?: number } = {}): Promise<void> {
    check.fields({ recursive: boolean, mode: check.mode })(options, "options");
    try {
      await this.#step("mkdir", path, (caller, at) => entries.make(caller, at, "directory", options.mode ?? 0o777));
    } catch (error) {
      const parent = path.replace(/\/*[^/]+\/*$/, "");
      if (options.recursive && hasCode(error, "EEXIST") && (await this.stat(path)).isDirectory()) return;
      if (!options.recursive || !hasCode(error, "ENOENT") || parent === "") throw error;
      await this.mkdir(parent, options);
      await this.mkdir(path, { ...options, recursive: false }).catch(
        (again) => hasCode(again, "EEXIST") || Promise.reject(again),
      );
    }
  }

  readdir(path: string, options?: { readonly withFileTypes?: false }): Promise<string[]>;
  readdir(path: string, options: { readonly withFileTypes: true }): Promise<DirectoryEntry[]>;
  async readdir(
    path: string,
    options: { readonly withFileTypes?: boolean } = {},
  ): Promise<(string | DirectoryEntry)[]> {
    check.fields({ withFileTypes: boolean })(options, "options");
    const [directory, names] = await this.#step("scandir", path, (caller, at) => {
      const found = asDirectory(resolve(caller, at));
      checkAccess(caller.credentials, found, READ);
      return [found, found.childNames().sort()] as const;
    });
    if (!options.withFileTypes) return names.map(decodeName);
    const listing: DirectoryEntry[] = [];
    for (const name of names) {
      const inode = await this.#step("scandir", path, () => directory.child(name));
      if (inode) listing.push(new DirectoryEntry(decodeName(name), inode.kind));
    }
    return listing;
  }

  stat(path: string): Promise<FileStats> {
    return this.#step("stat", path, (caller, at) => new FileStats(resolve(caller, at)));
  }

  lstat(path: string): Promise<FileStats> {
    return this.#step("lstat", path, (caller, at) => new FileStats(resolve(caller, at, false)));
  }

  async rm(path: string, options: { readonly recursive?: boolean; readonly force?: boolean } = {}): Promise<void> {
    check.fields({ recursive: boolean, force: boolean })(options, "options");
    try {
      if (!options.recursive || !(await this.lstat(path)).isDirectory()) return await this.unlink(path);
      for (const name of await this.readdir(path)) await this.rm(joinPath(path, name), options);
      await this.rmdir(path);
    } catch (error) {
      if (!options.force || !hasCode(error, "ENOENT")) throw error;
    }
  }

  unlink(path: string): Promise<void> {
    return this.#step("unlink", path, entries.unlink);
  }

  rmdir(path: string): Promise<void> {
    return this.#step("rmdir", path, entries.removeDirectory);
  }

  rename(from: string, to: string): Promise<void> {
    return this.#step("rename", from, (caller, at) => entries.rename(caller, at, toPath(to)));
  }

  link(existingPath: string, path: string): Promise<void> {
    return this.#step("link", existingPath, (caller, at) =>
      entries.makeLink(caller, resolve(caller, at, false), toPath(path)),
    );
  }

  symlink(target: string, path: string): Promise<void> {
    return this.#step("symlink", path, (caller, at) => entries.makeSymlink(caller, toPath(target).text, at));
  }

  readlink(path: string): Promise<string> {
    return this.#step("readlink", path, (caller, at) => decodeName(resolve(caller, at, false).readLink(caller)));
  }

  realpath(path: string): Promise<string> {
    return this.#step("realpath", path, (caller, at) => {
      const place = locate(caller, at, "always");
      const inode = existing(place);
      const folder =
        pathOf(inode.kind === "directory" ? asDirectory(inode) : place.parent, caller.root) ?? fail("ENOENT");
      return decodeName(inode.kind === "directory" ? folder : joinPath(folder, place.name));
    });
  }

  chmod(path: string, mode: number): Promise<void> {
    return this.#step("chmod", path, (caller, at) => {
      check.mode(mode, "mode");
      changeMode(caller.credentials, resolve(caller, at), mode);
    });
  }

  chown(path: string, uid: number, gid: number): Promise<void> {
    return this.#step("chown", path, (caller, at) => {
      check.fields({ uid: check.id, gid: check.id }, ["uid", "gid"])({ uid, gid }, "options");
      changeOwner(caller.credentials, resolve(caller, at), uid, gid);
    });
  }

  /** A number is in seconds. */
  utimes(path: string, accessed: Date | number, modified: Date | number): Promise<void> {
    const toTime = (time: Date | number, name: string): bigint => {
      const milliseconds = time instanceof Date ? time.getTime() : time * 1000;
      return Number.isFinite(milliseconds)
        ? toNanoseconds(milliseconds)
        : check.reject(name, "a Date or a number of seconds", time);
    };
    return this.#step("utime", path, (caller, at) => {
      changeTimes(caller.credentials, resolve(caller, at), toTime(accessed, "atime"), toTime(modified, "mtime"));
    });
  }

  async #step<T>(operation: string, path: string, step: (caller: Caller, at: Path) => T): Promise<T> {
    try {
      return await untilAnswered(() => step(this.#caller(), toPath(path)));
    } catch (error) {
      throw error instanceof Failure ? systemError(error.code, `${operation} '${path}'`, error.reason) : error;
    }
  }

  async #withFile(path: string, flags: number, mode: number, use: (file: OpenFile) => Promise<void>): Promise<void> {
    const file = await this.#step("open", path, (caller, at) => {
      const opening = findToOpen(caller, at, flags, mode);
      if (opening.inode.kind === "fifo" || opening.inode.kind === "device") fail("EINVAL", "not a regular file");
      return openFound(caller, opening, flags);
    });
    try {
      await use(file);
    } finally {
      file.release();
    }
  }
}

function toPath(path: string): Path {
  check.text(path, "path");
  return { text: encodeName(path) };
}
