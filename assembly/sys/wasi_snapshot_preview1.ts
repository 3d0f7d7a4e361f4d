// The WASI calls that the library uses. A `declare function` is imported from the module named after its file.

export declare function args_sizes_get(count: usize, size: usize): i32;
export declare function args_get(pointers: ArrayBuffer, strings: ArrayBuffer): i32;
export declare function environ_sizes_get(count: usize, size: usize): i32;
export declare function environ_get(pointers: ArrayBuffer, strings: ArrayBuffer): i32;
export declare function clock_time_get(clock: i32, precision: i64, time: usize): i32;
export declare function random_get(buffer: usize, length: i32): i32;
export declare function poll_oneoff(subscriptions: ArrayBuffer, events: ArrayBuffer, count: i32, ready: usize): i32;
export declare function sched_yield(): i32;
export declare function proc_exit(code: i32): void;

export declare function fd_read(fd: i32, iovs: usize, count: i32, read: usize): i32;
export declare function fd_write(fd: i32, iovs: usize, count: i32, written: usize): i32;
export declare function fd_pread(fd: i32, iovs: usize, count: i32, offset: i64, read: usize): i32;
export declare function fd_pwrite(fd: i32, iovs: usize, count: i32, offset: i64, written: usize): i32;
export declare function fd_close(fd: i32): i32;
export declare function fd_seek(fd: i32, offset: i64, whence: i32, position: usize): i32;
export declare function fd_sync(fd: i32): i32;
export declare function fd_filestat_set_size(fd: i32, size: i64): i32;
export declare function fd_filestat_set_times(fd: i32, accessed: i64, modified: i64, flags: i32): i32;
export declare function fd_readdir(fd: i32, buffer: ArrayBuffer, capacity: i32, cookie: i64, used: usize): i32;

export declare function path_remove_directory(fd: i32, path: ArrayBuffer, length: i32): i32;
export declare function path_unlink_file(fd: i32, path: ArrayBuffer, length: i32): i32;
export declare function path_filestat_set_times(
  fd: i32,
  lookup: i32,
  path: ArrayBuffer,
  length: i32,
  accessed: i64,
  modified: i64,
  flags: i32,
): i32;
export declare function path_link(
  fd: i32,
  lookup: i32,
  path: ArrayBuffer,
  length: i32,
  newFd: i32,
  newPath: ArrayBuffer,
  newLength: i32,
): i32;
export declare function path_rename(
  fd: i32,
  path: ArrayBuffer,
  length: i32,
  newFd: i32,
  newPath: ArrayBuffer,
  newLength: i32,
): i32;
export declare function path_symlink(
  target: ArrayBuffer,
  targetLength: i32,
  fd: i32,
  path: ArrayBuffer,
  length: i32,
): i32;
export declare function path_readlink(
  fd: i32,
  path: ArrayBuffer,
  length: i32,
  buffer: ArrayBuffer,
  capacity: i32,
  used: usize,
): i32;
