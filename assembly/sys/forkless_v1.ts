// The calls that WASI lacks. Each returns an errno; docs/calls.md has the layouts.

import { CString, CStrings } from "../posix/marshal";

export declare function proc_spawn(
  path: CString,
  search: CString | null,
  argv: CStrings,
  envp: CStrings,
  attributes: usize,
  actions: usize,
  count: i32,
  pid: usize,
): i32;
export declare function proc_exec(path: CString, argv: CStrings, envp: CStrings): i32;
export declare function proc_fexec(fd: i32, argv: CStrings, envp: CStrings): i32;
export declare function proc_fork(pid: usize): i32;
export declare function proc_wait(pid: i32, options: i32, report: usize): i32;
export declare function proc_abort(message: usize, length: i32): void;
export declare function proc_entry(entry: usize): i32;
export declare function proc_trace(fd: i32): i32;

export declare function proc_identity(pid: i32, identity: usize): i32;
export declare function proc_setpgid(pid: i32, group: i32): i32;
export declare function proc_setsid(): i32;
export declare function proc_setids(side: i32, count: i32, real: i32, effective: i32, saved: i32): i32;
export declare function proc_getgroups(groups: usize, capacity: i32, count: usize): i32;
export declare function proc_setgroups(groups: usize, count: i32): i32;
export declare function proc_umask(mask: i32, old: usize): i32;

export declare function proc_limit(resource: i32, wanted: usize, old: usize): i32;
export declare function proc_usage(usage: usize): i32;
export declare function timer_set(which: i32, wanted: usize, old: usize): i32;
export declare function sched_get(pid: i32, scheduling: usize): i32;
export declare function sched_set(pid: i32, policy: i32, priority: i32): i32;
export declare function sched_nice(pid: i32, nice: i32): i32;

export declare function sig_action(signal: i32, wanted: usize, old: usize): i32;
export declare function sig_mask(how: i32, set: usize, old: usize): i32;
export declare function sig_pending(set: usize): i32;
export declare function sig_suspend(mask: usize): i32;
export declare function sig_wait(set: usize, timeout: i64, info: usize): i32;
export declare function sig_send(pid: i32, signal: i32): i32;
export declare function sig_queue(pid: i32, signal: i32, value: i32): i32;
export declare function sig_next(frame: usize): i32;

export declare function fd_pipe(flags: i32, fds: usize): i32;
export declare function fd_dup(fd: i32, target: i32, flags: i32): i32;
export declare function fd_control(fd: i32, command: i32, argument: i32, result: usize): i32;
export declare function fd_lock(fd: i32, command: i32, lock: usize): i32;
export declare function fd_flock(fd: i32, operation: i32): i32;

export declare function file_open(fd: i32, path: CString, flags: i32, mode: i32, opened: usize): i32;
export declare function file_stat(fd: i32, path: CString | null, flags: i32, stat: usize): i32;
export declare function file_make(fd: i32, path: CString, mode: i32): i32;
export declare function file_chmod(fd: i32, path: CString | null, mode: i32, flags: i32): i32;
export declare function file_chown(fd: i32, path: CString | null, uid: i32, gid: i32, flags: i32): i32;
export declare function file_access(fd: i32, path: CString, mode: i32, flags: i32): i32;
export declare function file_chdir(fd: i32, path: CString | null): i32;
export declare function file_chroot(path: CString): i32;
export declare function file_getcwd(buffer: ArrayBuffer, capacity: i32, length: usize): i32;
export declare function file_volume(fd: i32, path: CString | null, volume: usize): i32;

export declare function tty_get(fd: i32, settings: usize): i32;
export declare function tty_set(fd: i32, when: i32, settings: usize): i32;
export declare function tty_flush(fd: i32, queue: i32): i32;
export declare function tty_size(fd: i32, wanted: usize, old: usize): i32;
export declare function tty_getgroup(fd: i32, group: usize): i32;
export declare function tty_setgroup(fd: i32, group: i32): i32;
export declare function tty_open(fds: usize): i32;
export declare function tty_acquire(fd: i32): i32;
