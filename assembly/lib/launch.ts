// For utilities that run a command.

import {
  ENOENT,
  ENOEXEC,
  errno,
  execvp,
  exit,
  posix_spawn,
  posix_spawnp,
  Ref,
  SpawnAttributes,
  SpawnFileActions,
  setErrno,
  stdout,
  strerror,
  WEXITSTATUS,
  WIFSIGNALED,
  WTERMSIG,
} from "forkless";
import { warn } from "./diagnostics";

/** The status for a failure of the utility itself, which so cannot be taken for the command's. */
export const OWN_FAILURE = 125;
const CANNOT_RUN = 126;
const NOT_FOUND = 127;
const SIGNALED = 128;

/** The board's own flag. Without it, the child would exit with 127 whatever went wrong. */
const POSIX_SPAWN_REPORT_ERRORS = 0x4000;

/** Becomes the command, or says why not and exits with 126 or 127. */
export function becomeCommand(argv: string[]): void {
  stdout.flush();
  execvp(argv[0], argv);
  exit(reportNotRun(argv[0]));
}

/** A wait status as the shell's `$?` would have it. */
export function shellStatus(status: i32): i32 {
  return WIFSIGNALED(status) ? SIGNALED + WTERMSIG(status) : WEXITSTATUS(status);
}

/** Gives errno as the reason, and returns the status to exit with. */
export function reportNotRun(name: string): i32 {
  const code = errno;
  warn(`${name}: ${strerror(code)}`);
  return code === ENOENT ? NOT_FOUND : CANNOT_RUN;
}

/** Starts a child as execvp would after a fork. Returns its pid, or -1 with errno set. */
export function startCommand(argv: string[], actions: SpawnFileActions | null, attributes: SpawnAttributes): i32 {
  const pid = new Ref<i32>();
  attributes.flags |= POSIX_SPAWN_REPORT_ERRORS;
  let error = posix_spawnp(pid, argv[0], actions, attributes, argv);
  if (error === ENOEXEC)
    error = posix_spawn(pid, "/bin/sh", actions, attributes, ["sh", "-c", 'exec "$0" "$@"'].concat(argv));
  setErrno(error);
  return error ? -1 : pid.value;
}
