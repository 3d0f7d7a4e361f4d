// The WASI calls that are about neither a descriptor's contents nor a path.
import { toNanoseconds } from "../../base/clock.js";
import { fail } from "../../base/errno.js";
import type { StringList } from "../../base/string-list.js";
import { BLOCKED } from "../../base/wait-queue.js";
import { terminate } from "../../kernel/exit.js";
import type { Process } from "../../kernel/process.js";
import { kill } from "../../kernel/signals.js";
import { exitedWith } from "../../kernel/wait.js";
import { call } from "../call.js";
import type { Guest } from "../guest.js";
import type { GuestMemory } from "../memory.js";

export const CLOCK_REALTIME = 0;
export const CLOCK_MONOTONIC = 1;
const LAST_CLOCK = 3;
const RANDOM_PIECE = 1 << 18;
/** WASI's signals are Linux's without SIGSTKFLT, which is 16. */
const LAST_SHARED_SIGNAL = 15;
const LAST_WASI_SIGNAL = 30;

export const systemCalls = {
  args_sizes_get: call("count:out size:out", ({ memory, process }, count, size) => {
    writeSizes(memory, process.argv, count, size);
  }),

  args_get: call("pointers:ptr strings:ptr", ({ memory, process }, pointers, strings) => {
    writeStrings(memory, process.argv, pointers, strings);
  }),

  environ_sizes_get: call("count:out size:out", ({ memory, process, environment }, count, size) => {
    writeSizes(memory, environment ?? process.envp, count, size);
  }),

  environ_get: call("pointers:ptr strings:ptr", ({ memory, process, environment }, pointers, strings) => {
    writeStrings(memory, environment ?? process.envp, pointers, strings);
  }),

  clock_res_get: call("clock resolution:ptr", ({ memory }, clock, out) => {
    memory.setU64(out, clock >>> 0 <= LAST_CLOCK ? 1000 : fail("EINVAL"));
  }),

  clock_time_get: call("clock precision:i64 time:ptr", ({ memory, process }, clock, _precision, out) => {
    memory.setU64(out, toNanoseconds(readClock(process, clock)));
  }),

  random_get: call("buffer:ptr length", ({ memory, process }, pointer, length) => {
    const buffer = memory.slice(pointer, length);
    while (process.progress < buffer.length) {
      process.kernel.random(buffer.subarray(process.progress, process.progress + RANDOM_PIECE));
      process.progress += RANDOM_PIECE;
      if (process.kernel.scheduler.sliceIsOver() && process.progress < buffer.length) return BLOCKED;
    }
    return undefined;
  }),

  sched_yield: call("", ({ process }) => process.kernel.scheduler.yieldSlice()),

  proc_exit: call("code", ({ process }, code) => terminate(process, exitedWith(code)), { ends: "parks" }),

  proc_raise: call("signal", ({ process }, signal) => {
    if (signal >>> 0 > LAST_WASI_SIGNAL) fail("EINVAL");
    kill(process, process.pid, signal > LAST_SHARED_SIGNAL ? signal + 1 : signal);
  }),

  sock_accept: call("fd flags:hex accepted:ptr", notASocket),
  sock_recv: call("fd iovs:ptr count flags:hex read:ptr resultFlags:ptr", notASocket),
  sock_send: call("fd iovs:ptr count flags:hex written:ptr", notASocket),
  sock_shutdown: call("fd how", notASocket),
};

function notASocket(guest: Guest, fd: number): never {
  guest.file(fd);
  return fail("ENOTSOCK");
}

function readClock({ kernel, usage }: Process, id: number): number {
  if (id === CLOCK_REALTIME) return kernel.clock.wallTime();
  if (id === CLOCK_MONOTONIC) return kernel.clock.now();
  return id >>> 0 <= LAST_CLOCK ? usage.cpuTimeAt(kernel.clock.now()) : fail("EINVAL");
}

function writeSizes(memory: GuestMemory, list: StringList, count: number, size: number): void {
  memory.setU32(count, list.count);
  memory.setU32(size, list.bytes.length);
}

function writeStrings(memory: GuestMemory, { bytes, count }: StringList, pointers: number, strings: number): void {
  memory.check(pointers, 4 * count);
  memory.slice(strings, bytes.length).set(bytes);
  for (let index = 0, at = 0; index < count; index++) {
    memory.setU32(pointers + 4 * index, strings + at);
    while (bytes[at++] !== 0);
  }
}
