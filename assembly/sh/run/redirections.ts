// The shell makes every redirection in itself, and undoes it after the command.

import {
  Bytes,
  close,
  dup2,
  dup3,
  EBADF,
  EEXIST,
  errno,
  F_GETFD,
  F_SETFD,
  FD_CLOEXEC,
  fcntl,
  O_APPEND,
  O_CLOEXEC,
  O_CREAT,
  O_EXCL,
  O_RDONLY,
  O_RDWR,
  O_TRUNC,
  O_WRONLY,
  open,
  S_ISFIFO,
  S_ISREG,
  Stat,
  setErrno,
  stat,
} from "forkless";
import { toCount } from "../characters";
import { expandToString } from "../expand/words";
import { abandonsSpeculation, bashOnly, fail, failErrno } from "../report";
import { Option, shell, Unwinding } from "../state";
import { Kind, Node, Redirect } from "../syntax/tree";
import { PrivateDescriptor, vacate } from "./descriptors";
import { pipeHolding } from "./subshells";

class Replaced {
  fd: i32 = 0;
  /** Null if it was closed. */
  copy: PrivateDescriptor | null = null;
  closesOnExec: bool = false;
}

const replaced: Replaced[] = [];

/** Returns what to pass to `undoRedirections` or `keepRedirections`. */
export function markRedirections(): i32 {
  return replaced.length;
}

export function undoRedirections(mark: i32): void {
  while (replaced.length > mark) {
    const old = replaced.pop();
    const copy = old.copy;
    vacate(old.fd);
    if (copy) {
      dup3(copy.fd, old.fd, old.closesOnExec ? O_CLOEXEC : 0);
      copy.close();
    } else {
      close(old.fd);
    }
  }
}

export function keepRedirections(mark: i32): void {
  while (replaced.length > mark) {
    const copy = replaced.pop().copy;
    if (copy) copy.close();
  }
}

/** Where the file is that `fd` had at the mark. -1 if it had none. */
export function originalOf(fd: i32, mark: i32): i32 {
  for (let index = mark; index < replaced.length; index++) {
    const copy = replaced[index].copy;
    if (replaced[index].fd === fd) return copy ? copy.fd : -1;
  }
  return fd;
}

/** Makes those of a command. A file that cannot be opened ends a script only if `isVital`. */
export function redirect(command: Node, isVital: bool): bool {
  for (let index = 0; index < command.count; index++) {
    const node = command.children[index];
    if (node.kind !== Kind.Redirection) continue;
    const target = expandToString(node.first);
    if (shell.unwinding) return false;
    if (save(node.number)) perform(node, target);
    if (!shell.unwinding) continue;
    if (!isVital) shell.absorb(Unwinding.Error);
    return false;
  }
  return true;
}

export function redirectTo(fd: i32, source: i32): void {
  if (source >= 0 && save(fd)) dup2(source, fd);
}

function save(fd: i32): bool {
  const isVacant = vacate(fd);
  const flags = isVacant ? fcntl(fd, F_GETFD) : -1;
  const copy = flags >= 0 ? PrivateDescriptor.copy(fd) : null;
  if (!isVacant || (flags >= 0 && !copy)) failErrno(`cannot redirect descriptor ${fd}`);
  else replaced.push({ fd, copy, closesOnExec: flags === FD_CLOEXEC });
  return !shell.unwinding;
}

function perform(node: Node, target: string): void {
  const fd = node.number;
  if (node.variant === Redirect.Duplicate) {
    duplicate(fd, target);
    return;
  }
  const opened = node.variant === Redirect.Document ? openDocument(target) : openFile(node.variant, target);
  if (opened === fd) {
    fcntl(fd, F_SETFD, 0);
  } else if (opened >= 0) {
    if (dup2(opened, fd) < 0) failErrno(`${fd}`);
    close(opened);
  }
}

function duplicate(fd: i32, target: string): void {
  const source = toCount(target);
  if (target === "-") close(fd);
  else if (source < 0) fail(`${target}: not a descriptor (${bashOnly(">&FILE")})`);
  else if (fcntl(source, F_GETFD) !== 0) failErrno(target, EBADF);
  else if (dup2(source, fd) < 0) failErrno(`${fd}`);
}

function openDocument(text: string): i32 {
  return pipeHolding(Bytes.from(text), null);
}

function openFile(how: Redirect, path: string): i32 {
  const isGuarded = how === Redirect.Write && shell.has(Option.NoClobber);
  // Opening a FIFO waits for its other end, and a guarded file could not be opened again if the try were given up.
  if (shell.isSpeculating && (isGuarded || S_ISFIFO(modeOf(path))) && abandonsSpeculation()) return -1;
  const fd = isGuarded ? openWithoutClobbering(path) : open(path, flagsFor(how));
  if (fd < 0) failErrno(`cannot ${how === Redirect.Read ? "open" : "create"} ${path}`);
  return fd;
}

/** 0 if there is no such file. */
export function modeOf(path: string): i32 {
  const status = new Stat();
  return stat(path, status) === 0 ? status.st_mode : 0;
}

function flagsFor(how: Redirect): i32 {
  if (how === Redirect.Read) return O_RDONLY;
  if (how === Redirect.ReadWrite) return O_RDWR | O_CREAT;
  return O_WRONLY | O_CREAT | (how === Redirect.Append ? O_APPEND : O_TRUNC);
}

function openWithoutClobbering(path: string): i32 {
  const fd = open(path, O_WRONLY | O_CREAT | O_EXCL);
  if (fd >= 0 || errno !== EEXIST) return fd;
  if (!S_ISREG(modeOf(path))) return open(path, O_WRONLY);
  setErrno(EEXIST);
  return -1;
}
