// Pipes, copies of descriptors, fcntl and locks. Commands and flags have Linux's values.
import { fail } from "../../base/errno.js";
import { CHANGEABLE_FLAGS, O_CLOEXEC, O_NONBLOCK } from "../../fs/flags.js";
import { type OpenFile, SEEK_CUR, SEEK_END, SEEK_SET } from "../../fs/open-file.js";
import type { Lock } from "../../kernel/locks.js";
import { createPipe, PipeEnd } from "../../kernel/pipe.js";
import { Process } from "../../kernel/process.js";
import { RING_CAPACITY } from "../../kernel/ring-buffer.js";
import { SignalDrivenIo } from "../../kernel/signal-driven-io.js";
import { isSignal } from "../../kernel/signal-numbers.js";
import { processesNamed } from "../../kernel/signals.js";
import { call } from "../call.js";
import type { GuestMemory } from "../memory.js";

const F_DUPFD = 0;
const F_GETFD = 1;
const F_SETFD = 2;
const F_GETFL = 3;
const F_SETFL = 4;
const F_GETLK = 5;
const F_SETLKW = 7;
const F_SETOWN = 8;
const F_GETOWN = 9;
const F_SETSIG = 10;
const F_GETSIG = 11;
const F_OFD_GETLK = 36;
const F_DUPFD_CLOEXEC = 1030;
const F_GETPIPE_SZ = 1032;
const FD_CLOEXEC = 1;

const LOCK_TYPES = ["read", "write", "none"] as const;
const FLOCK_TYPES: Readonly<Record<number, Lock["type"]>> = { 1: "read", 2: "write", 8: "none" };
const LOCK_NB = 4;

export const descriptorCalls = {
  fd_pipe: call("flags:oct fds:out", ({ memory, process }, flags, out) => {
    if (flags & ~(O_CLOEXEC | O_NONBLOCK)) fail("EINVAL");
    memory.check(out, 8);
    memory.setWords(out, ...createPipe(process, flags, (flags & O_CLOEXEC) !== 0));
  }),

  fd_dup: call("fd target flags:oct", ({ process }, fd, target, flags) => {
    if (flags & ~O_CLOEXEC) fail("EINVAL");
    process.descriptors.duplicateOnto(fd, target, flags !== 0);
  }),

  fd_control: call(
    "fd command argument result:out",
    ({ memory, process }, fd, command, argument, out) => {
      memory.check(out, 4);
      memory.setU32(out, control(process, fd, command, argument));
    },
    { partial: "Leases, directory notification, seals and resizing a pipe give EINVAL" },
  ),

  fd_lock: call("fd command lock:ptr", (guest, fd, command, pointer) => {
    const { memory, process } = guest;
    const file = guest.file(fd);
    const onDescription = command >= F_OFD_GETLK;
    const action = onDescription ? command - F_OFD_GETLK + F_GETLK : command;
    if (action < F_GETLK || action > F_SETLKW || (onDescription && memory.i32(pointer + 24) !== 0)) fail("EINVAL");
    const lock = readLock(memory, pointer, file, onDescription ? file : process);
    if (action === F_GETLK) {
      if (lock.type === "none") fail("EINVAL");
      return writeLock(memory, pointer, process.kernel.locks.conflict(file.inode, lock));
    }
    if ((lock.type === "read" && !file.readable) || (lock.type === "write" && !file.writable)) fail("EBADF");
    return process.kernel.locks.set(process, file.inode, lock, action === F_SETLKW);
  }),

  fd_flock: call("fd operation", (guest, fd, operation) => {
    const file = guest.file(fd);
    const type = FLOCK_TYPES[operation & ~LOCK_NB] ?? fail("EINVAL");
    const lock: Lock = { owner: file, family: "flock", type, start: 0, end: Infinity };
    const { locks } = guest.process.kernel;
    // As on Linux, changing a lock's type first gives it up. Two holders of a shared lock could not upgrade otherwise.
    if (locks.conflict(file.inode, lock)) locks.set(guest.process, file.inode, { ...lock, type: "none" }, false);
    return locks.set(guest.process, file.inode, lock, !(operation & LOCK_NB));
  }),
};

function control(process: Process, fd: number, command: number, argument: number): number {
  const { descriptors } = process;
  const { file, closeOnExec } = descriptors.get(fd);
  switch (command) {
    case F_DUPFD:
    case F_DUPFD_CLOEXEC:
      return descriptors.duplicate(fd, argument, command === F_DUPFD_CLOEXEC);
    case F_GETFD:
      return closeOnExec ? FD_CLOEXEC : 0;
    case F_SETFD:
      descriptors.setCloseOnExec(fd, (argument & FD_CLOEXEC) !== 0);
      return 0;
    case F_GETFL:
      return file.flags;
    case F_SETFL:
      file.flags = (file.flags & ~CHANGEABLE_FLAGS) | (argument & CHANGEABLE_FLAGS);
      return 0;
    case F_GETOWN:
      return SignalDrivenIo.of(file).owner;
    case F_SETOWN:
      if (argument !== 0 && processesNamed(process, argument).length === 0) fail("ESRCH");
      SignalDrivenIo.of(file).setOwner(process, fd, argument);
      return 0;
    case F_GETSIG:
      return SignalDrivenIo.of(file).signal;
    case F_SETSIG:
      SignalDrivenIo.of(file).signal = argument === 0 || isSignal(argument) ? argument : fail("EINVAL");
      return 0;
    case F_GETPIPE_SZ:
      return file instanceof PipeEnd ? RING_CAPACITY : fail("EBADF");
    default:
      return fail("EINVAL");
  }
}

function readLock(memory: GuestMemory, at: number, file: OpenFile, owner: Lock["owner"]): Lock {
  const signed = (pointer: number): number => Number(BigInt.asIntN(64, memory.u64(pointer)));
  const type = LOCK_TYPES[memory.u16(at)] ?? fail("EINVAL");
  const from = origin(file, memory.u16(at + 2)) + signed(at + 8);
  const length = signed(at + 16);
  const start = length < 0 ? from + length : from;
  if (start < 0) fail("EINVAL");
  if (Math.max(from, from + length) > Number.MAX_SAFE_INTEGER) fail("EOVERFLOW");
  return { owner, family: "record", type, start, end: length === 0 ? Infinity : start + Math.abs(length) };
}

function origin(file: OpenFile, whence: number): number {
  if (whence === SEEK_SET) return 0;
  if (whence === SEEK_CUR) return file.seekable ? file.seek(0, SEEK_CUR) : 0;
  return whence === SEEK_END ? file.stat().size : fail("EINVAL");
}

function writeLock(memory: GuestMemory, at: number, lock: Lock | undefined): void {
  memory.setU16(at, LOCK_TYPES.indexOf(lock?.type ?? "none"));
  if (!lock) return;
  memory.setU16(at + 2, SEEK_SET);
  memory.setU64(at + 8, lock.start);
  memory.setU64(at + 16, lock.end === Infinity ? 0 : lock.end - lock.start);
  memory.setU32(at + 24, lock.owner instanceof Process ? lock.owner.pid : -1);
}
