import { fail } from "../../base/errno.js";
import { O_APPEND, O_DSYNC, O_NONBLOCK, O_SYNC } from "../../fs/flags.js";

/** The open flag for each bit of WASI's fdflags. RSYNC asks for nothing more than SYNC. */
const OPEN_FLAGS = [O_APPEND, O_DSYNC, O_NONBLOCK, 0, O_SYNC];

export function fromFdflags(fdflags: number): number {
  if (fdflags >>> OPEN_FLAGS.length) fail("EINVAL");
  return OPEN_FLAGS.reduce((flags, flag, bit) => (fdflags & (1 << bit) ? flags | flag : flags), 0);
}

export function toFdflags(flags: number): number {
  return OPEN_FLAGS.reduce(
    (fdflags, flag, bit) => (flag && (flags & flag) === flag ? fdflags | (1 << bit) : fdflags),
    0,
  );
}
