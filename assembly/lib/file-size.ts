import { fstat, S_ISREG, Stat } from "forkless";

/** The size of a regular file. 0 for what can be measured only by reading it: a pipe, a device, or a file in /proc. */
export function knownSize(fd: i32): i64 {
  const file = new Stat();
  return fstat(fd, file) === 0 && S_ISREG(file.st_mode) ? file.st_size : 0;
}
