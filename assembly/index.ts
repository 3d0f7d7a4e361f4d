// The library that guests import as "forkless".

export { Bytes } from "./io/bytes";
export { Reader, stdin } from "./io/reader";
export { Buffering, perror, stderr, stdout, Writer } from "./io/writer";
export {
  close,
  dup,
  dup2,
  dup3,
  fsync,
  ftruncate,
  lseek,
  PIPE_BUF,
  pipe,
  pipe2,
  pread,
  pwrite,
  read,
  readRaw,
  SEEK_CUR,
  SEEK_END,
  SEEK_SET,
  STDERR_FILENO,
  STDIN_FILENO,
  STDOUT_FILENO,
  write,
  writeRaw,
} from "./posix/descriptors";
export * from "./posix/dirent";
export * from "./posix/environment";
export * from "./posix/errno";
export * from "./posix/fcntl";
export * from "./posix/identity";
export * from "./posix/paths";
export * from "./posix/poll";
export * from "./posix/pwd";
export * from "./posix/ref";
export * from "./posix/resource";
export * from "./posix/sched";
export * from "./posix/signal";
export * from "./posix/signal-numbers";
export * from "./posix/signal-set";
export * from "./posix/spawn";
export * from "./posix/spawn-actions";
export * from "./posix/spawn-attributes";
export * from "./posix/stat";
export * from "./posix/stdlib";
export * from "./posix/termios";
export * from "./posix/time";
export * from "./posix/wait";
