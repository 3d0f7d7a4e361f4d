// A real stock guest that makes whichever call it is asked to, so that a test can use the raw ABI.

import { CALLS } from "../../dist/abi/table.js";
import { ERRNO_NAMES } from "../../dist/base/errno.js";
import { assembleFor, importOf } from "./wat.ts";

const HEAP = 4096;
export const OUT = 64;
export const RIGHTS = { read: 2n, write: 64n };
export const OFLAGS = { create: 1, directory: 2, exclusive: 4, truncate: 8 };

function puppetText(calls, native) {
  return `(module ${calls.map(importOf).join("\n")} (memory 32)
    ${calls.map(({ name }) => `(export "${name}" (func $${name}))`).join("\n")}
    ${native ? '(func (export "forkless_signal"))' : ""}
    (func (export "grow") (param i32) (result i32) (memory.grow (local.get 0)))
    (func (export "_initialize")))`;
}

export async function startPuppet(board, engine, { wasi = "wasi_snapshot_preview1", native = false, ...options } = {}) {
  const calls = CALLS.filter(({ module }) => module === wasi || module === "forkless_v1");
  return new Puppet(
    await board.load(await assembleFor(engine, puppetText(calls, native)), { engine, ...options }),
    calls,
  );
}

class Puppet {
  constructor(plugin, calls) {
    this.plugin = plugin;
    this.calls = calls;
  }

  get view() {
    const { buffer, byteLength } = this.plugin.memory;
    return new DataView(buffer, 0, byteLength);
  }

  u32(at = OUT) {
    return this.view.getUint32(at, true);
  }

  u64(at = OUT) {
    return this.view.getBigUint64(at, true);
  }

  bytes(at, length) {
    return Buffer.from(this.plugin.memory.slice(at, at + length));
  }

  /** Returns the errno's name. A string becomes a pointer, followed by its length if the call takes one. */
  async call(name, ...values) {
    const { parameters } = this.calls.find((call) => call.name === name);
    const raw = [];
    let free = HEAP;
    for (const value of values) {
      const { kind } = parameters[raw.length];
      if (typeof value !== "string") {
        raw.push(kind === "i64" ? BigInt(value) : value);
        continue;
      }
      const bytes = Buffer.from(`${value}\0`);
      this.plugin.memory.set(bytes, free);
      raw.push(free, ...(kind === "str" ? [bytes.length - 1] : []));
      free += bytes.length;
    }
    return ERRNO_NAMES[await this.plugin.exports[name](...raw)];
  }

  /** As `call`, with one more argument for a 32-bit result. Returns that, or the errno's name. */
  async result(name, ...values) {
    const errno = await this.call(name, ...values, OUT);
    return errno === "SUCCESS" ? this.u32() : errno;
  }

  /** By name. */
  async preopens() {
    const found = {};
    for (let fd = 3; (await this.call("fd_prestat_get", fd, OUT)) === "SUCCESS"; fd++) {
      const length = this.u32(OUT + 4);
      if ((await this.call("fd_prestat_dir_name", fd, HEAP, length)) === "SUCCESS")
        found[this.bytes(HEAP, length)] = fd;
    }
    return found;
  }

  async open(path, oflags = 0, rights = RIGHTS.read, fdflags = 0) {
    this.home ??= (await this.preopens())["."];
    return this.result("path_open", this.home, 1, path, oflags, rights, 0, fdflags);
  }

  iovec(at, length) {
    this.view.setUint32(0, at, true);
    this.view.setUint32(4, length, true);
    return [0, 1];
  }

  write(fd, data, at = HEAP) {
    const bytes = Buffer.from(data);
    this.plugin.memory.set(bytes, at);
    return this.result("fd_write", fd, ...this.iovec(at, bytes.length));
  }

  /** Returns the bytes as Latin-1, or the errno's name. */
  async read(fd, length = 1000, at = HEAP) {
    const count = await this.result("fd_read", fd, ...this.iovec(at, length));
    return typeof count === "string" ? count : this.bytes(at, count).toString("latin1");
  }

  /** Each subscription is `{ read: fd }`, `{ write: fd }` or `{ clock, time, absolute }`. Returns the events. */
  async poll(...subscriptions) {
    const events = 2 * HEAP;
    this.plugin.memory.fill(0, HEAP, events);
    for (const [index, { read, write, clock, time = 0n, absolute }] of subscriptions.entries()) {
      const at = HEAP + 48 * index;
      this.view.setUint32(at, index, true);
      this.view.setUint8(at + 8, read !== undefined ? 1 : write !== undefined ? 2 : 0);
      this.view.setUint32(at + 16, read ?? write ?? clock, true);
      this.view.setBigUint64(at + 24, time, true);
      this.view.setUint16(at + 40, absolute ? 1 : 0, true);
    }
    const length = await this.result("poll_oneoff", HEAP, events, subscriptions.length);
    return Array.from({ length }, (_, index) => events + 32 * index).map((at) => ({
      index: this.u32(at),
      errno: ERRNO_NAMES[this.view.getUint16(at + 8, true)],
      bytes: this.u32(at + 16),
      hungUp: this.u32(at + 24) === 1,
    }));
  }

  /** Yields each name, reading through a buffer of `size` bytes as a libc does. */
  async *list(fd, size) {
    for (let cookie = 0n, used = size; used === size; ) {
      used = await this.result("fd_readdir", fd, HEAP, size, cookie);
      const batch = this.bytes(HEAP, used);
      const before = cookie;
      for (let at = 0; at + 24 <= used && at + 24 + batch.readUint32LE(at + 16) <= used; ) {
        cookie = batch.readBigUint64LE(at);
        const end = at + 24 + batch.readUint32LE(at + 16);
        yield batch.subarray(at + 24, end).toString();
        at = end;
      }
      if (cookie === before && used === size) throw new Error("an entry does not fit in the buffer");
    }
  }

  async end() {
    this.plugin.kill("SIGKILL");
    await this.plugin.status;
  }
}
