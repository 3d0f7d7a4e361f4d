// Terminals. The constants are Linux's.

import * as kernel from "../sys/forkless_v1";
import { takePair } from "./descriptors";
import { check, fieldsOf, result, SCRATCH } from "./marshal";
import { readlink } from "./paths";

export const ISTRIP = 0o40;
export const INLCR = 0o100;
export const IGNCR = 0o200;
export const ICRNL = 0o400;
export const IXON = 0o2000;
export const IXANY = 0o4000;
export const IUTF8 = 0o40000;

export const OPOST = 0o1;
export const ONLCR = 0o4;
export const OCRNL = 0o10;

export const ISIG = 0o1;
export const ICANON = 0o2;
export const ECHO = 0o10;
export const ECHOE = 0o20;
export const ECHOK = 0o40;
export const ECHONL = 0o100;
export const NOFLSH = 0o200;
export const TOSTOP = 0o400;
export const ECHOCTL = 0o1000;
export const ECHOKE = 0o4000;
export const IEXTEN = 0o100000;

export const VINTR = 0;
export const VQUIT = 1;
export const VERASE = 2;
export const VKILL = 3;
export const VEOF = 4;
export const VTIME = 5;
export const VMIN = 6;
export const VSTART = 8;
export const VSTOP = 9;
export const VSUSP = 10;
export const VEOL = 11;
export const VREPRINT = 12;
export const VWERASE = 14;
export const VLNEXT = 15;
export const VEOL2 = 16;
export const NCCS = 32;

export const TCSANOW = 0;
export const TCSADRAIN = 1;
export const TCSAFLUSH = 2;

export const TCIFLUSH = 0;
export const TCOFLUSH = 1;
export const TCIOFLUSH = 2;

const FLAG_BYTES = 16;

/** struct termios. */
export class Termios {
  c_iflag: i32 = 0;
  c_oflag: i32 = 0;
  c_cflag: i32 = 0;
  c_lflag: i32 = 0;
  readonly c_cc: Uint8Array = new Uint8Array(NCCS);
}

/** struct winsize. */
export class WindowSize {
  ws_row: u16 = 0;
  ws_col: u16 = 0;
  ws_xpixel: u16 = 0;
  ws_ypixel: u16 = 0;
}

export function isatty(fd: i32): bool {
  return check(kernel.tty_get(fd, SCRATCH)) === 0;
}

export function ttyname(fd: i32): string | null {
  return isatty(fd) ? readlink(`/proc/self/fd/${fd}`) : null;
}

export function tcgetattr(fd: i32, into: Termios): i32 {
  if (!isatty(fd)) return -1;
  memory.copy(fieldsOf(into), SCRATCH, FLAG_BYTES);
  memory.copy(into.c_cc.dataStart, SCRATCH + FLAG_BYTES, NCCS);
  return 0;
}

export function tcsetattr(fd: i32, when: i32, settings: Termios): i32 {
  memory.copy(SCRATCH, fieldsOf(settings), FLAG_BYTES);
  memory.copy(SCRATCH + FLAG_BYTES, settings.c_cc.dataStart, NCCS);
  return check(kernel.tty_set(fd, when, SCRATCH));
}

export function tcflush(fd: i32, queue: i32): i32 {
  return check(kernel.tty_flush(fd, queue));
}

export function tcgetwinsize(fd: i32, into: WindowSize): i32 {
  return check(kernel.tty_size(fd, 0, fieldsOf(into)));
}

export function tcsetwinsize(fd: i32, size: WindowSize): i32 {
  return check(kernel.tty_size(fd, fieldsOf(size), 0));
}

export function tcgetpgrp(fd: i32): i32 {
  return result(kernel.tty_getgroup(fd, SCRATCH));
}

export function tcsetpgrp(fd: i32, group: i32): i32 {
  return check(kernel.tty_setgroup(fd, group));
}

/** Puts the master in `fds[0]`, and the programs' side in `fds[1]`. */
export function openpty(fds: i32[]): i32 {
  return takePair(kernel.tty_open(SCRATCH), fds);
}

/** Makes it the controlling terminal of the session that the caller leads, as TIOCSCTTY does. */
export function tcsetsid(fd: i32): i32 {
  return check(kernel.tty_acquire(fd));
}
