// posix_spawn_file_actions_t. Its functions return an errno, and not -1.

import { EBADF } from "./errno";
import { CString, cString } from "./marshal";

enum Kind {
  Open = 0,
  Close = 1,
  Dup2 = 2,
  Chdir = 3,
  Fchdir = 4,
  CloseFrom = 5,
  SetForeground = 6,
}

export const WORDS_PER_ACTION = 5;
/** RLIMIT_NOFILE can be no higher. A descriptor between the two is refused in the child. */
const MOST_DESCRIPTORS: u32 = 4096;

/** A new one is initialised already. */
export class SpawnFileActions {
  /** In the kernel's layout. */
  readonly words: i32[] = [];
  /** Keeps alive the paths that `words` points at. */
  readonly paths: CString[] = [];
}

function add(
  actions: SpawnFileActions,
  kind: Kind,
  fd: i32,
  argument: i32 = 0,
  mode: i32 = 0,
  path: string | null = null,
): i32 {
  if (<u32>fd >= MOST_DESCRIPTORS) return EBADF;
  const words = actions.words;
  words.push(kind);
  words.push(fd);
  words.push(argument);
  words.push(mode);
  words.push(path === null ? 0 : changetype<i32>(actions.paths[actions.paths.push(cString(path)) - 1]));
  return 0;
}

export function posix_spawn_file_actions_init(actions: SpawnFileActions): i32 {
  actions.words.length = 0;
  actions.paths.length = 0;
  return 0;
}

export function posix_spawn_file_actions_destroy(actions: SpawnFileActions): i32 {
  return posix_spawn_file_actions_init(actions);
}

export function posix_spawn_file_actions_addopen(
  actions: SpawnFileActions,
  fd: i32,
  path: string,
  flags: i32,
  mode: i32 = 0o666,
): i32 {
  return add(actions, Kind.Open, fd, flags, mode, path);
}

export function posix_spawn_file_actions_addclose(actions: SpawnFileActions, fd: i32): i32 {
  return add(actions, Kind.Close, fd);
}

export function posix_spawn_file_actions_adddup2(actions: SpawnFileActions, fd: i32, target: i32): i32 {
  return <u32>target < MOST_DESCRIPTORS ? add(actions, Kind.Dup2, fd, target) : EBADF;
}

export function posix_spawn_file_actions_addchdir(actions: SpawnFileActions, path: string): i32 {
  return add(actions, Kind.Chdir, 0, 0, 0, path);
}

export function posix_spawn_file_actions_addfchdir(actions: SpawnFileActions, fd: i32): i32 {
  return add(actions, Kind.Fchdir, fd);
}

export function posix_spawn_file_actions_addclosefrom_np(actions: SpawnFileActions, lowest: i32): i32 {
  return add(actions, Kind.CloseFrom, lowest);
}

export function posix_spawn_file_actions_addtcsetpgrp_np(actions: SpawnFileActions, terminal: i32): i32 {
  return add(actions, Kind.SetForeground, terminal);
}
