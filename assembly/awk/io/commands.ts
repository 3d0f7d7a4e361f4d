// Running commands with the shell.

import {
  close,
  EINTR,
  errno,
  O_CLOEXEC,
  pipe2,
  posix_spawn,
  posix_spawn_file_actions_adddup2,
  Ref,
  SIG_IGN,
  SIGINT,
  SIGQUIT,
  SpawnFileActions,
  STDIN_FILENO,
  setErrno,
  signal,
  WEXITSTATUS,
  WIFEXITED,
  WTERMSIG,
  waitpid,
} from "forkless";

/** Added to the number of the signal that ended a command. */
const SIGNALLED = 256;

export class Child {
  pid: i32 = 0;
  /** This process's end of the pipe. */
  fd: i32 = -1;
}

/** Starts a command with a pipe as its `target`, stdin or stdout. Null, with errno set, if it cannot. */
export function startPiped(command: string, target: i32): Child | null {
  const ends = [-1, -1];
  if (pipe2(ends, O_CLOEXEC) < 0) return null;
  const theirs = target === STDIN_FILENO ? 0 : 1;
  const actions = new SpawnFileActions();
  posix_spawn_file_actions_adddup2(actions, ends[theirs], target);
  const pid = start(command, actions);
  close(ends[theirs]);
  if (pid > 0) return { pid, fd: ends[1 - theirs] };
  close(ends[1 - theirs]);
  return null;
}

/** As C's system() does, it leaves the keyboard's signals to the command. */
export function runCommand(command: string): i32 {
  const pid = start(command, null);
  if (pid < 0) return -1;
  const onInterrupt = signal(SIGINT, SIG_IGN);
  const onQuit = signal(SIGQUIT, SIG_IGN);
  const status = waitFor(pid);
  signal(SIGINT, onInterrupt);
  signal(SIGQUIT, onQuit);
  return status;
}

export function waitFor(pid: i32): i32 {
  const status = new Ref<i32>();
  while (waitpid(pid, status) < 0) if (errno !== EINTR) return -1;
  return WIFEXITED(status.value) ? WEXITSTATUS(status.value) : SIGNALLED + WTERMSIG(status.value);
}

function start(command: string, actions: SpawnFileActions | null): i32 {
  const pid = new Ref<i32>();
  setErrno(posix_spawn(pid, "/bin/sh", actions, null, ["sh", "-c", "--", command]));
  return errno ? -1 : pid.value;
}
