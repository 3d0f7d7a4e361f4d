// Starting and replacing processes. An `envp` of null means the caller's own environment.

import { proc_exec, proc_fexec, proc_fork, proc_spawn, proc_trace } from "../sys/forkless_v1";
import { environ, getenv } from "./environment";
import { EACCES, ENOENT, ENOEXEC, ENOTDIR, errno } from "./errno";
import { CStrings, check, cString, cStrings, fail, fieldsOf, result, SCRATCH } from "./marshal";
import { Ref } from "./ref";
import { SpawnFileActions, WORDS_PER_ACTION } from "./spawn-actions";
import { SpawnAttributes } from "./spawn-attributes";

const DEFAULT_PATH = "/bin:/usr/bin";

/** Returns an errno, and not -1. A child that fails before or at its exec exits with 127. */
export function posix_spawn(
  pid: Ref<i32> | null,
  path: string,
  actions: SpawnFileActions | null,
  attributes: SpawnAttributes | null,
  argv: string[],
  envp: string[] | null = null,
): i32 {
  return spawn(pid, path, null, actions, attributes, argv, envp);
}

/** As posix_spawn, but a name with no slash is searched for in the caller's PATH. */
export function posix_spawnp(
  pid: Ref<i32> | null,
  file: string,
  actions: SpawnFileActions | null,
  attributes: SpawnAttributes | null,
  argv: string[],
  envp: string[] | null = null,
): i32 {
  return spawn(pid, file, searchPath(), actions, attributes, argv, envp);
}

function spawn(
  pid: Ref<i32> | null,
  path: string,
  search: string | null,
  actions: SpawnFileActions | null,
  attributes: SpawnAttributes | null,
  argv: string[],
  envp: string[] | null,
): i32 {
  return proc_spawn(
    cString(path),
    search === null ? null : cString(search),
    cStrings(argv),
    environmentOf(envp),
    fieldsOf(attributes),
    actions ? actions.words.dataStart : 0,
    actions ? actions.words.length / WORDS_PER_ACTION : 0,
    pid ? fieldsOf(pid) : SCRATCH,
  );
}

function environmentOf(envp: string[] | null): CStrings {
  return cStrings(envp ? envp : environ());
}

function searchPath(): string {
  const path = getenv("PATH");
  return path === null ? DEFAULT_PATH : path;
}

/** Always fails with ENOSYS: the board has no MMU. */
export function fork(): i32 {
  return result(proc_fork(SCRATCH));
}

export function execve(path: string, argv: string[], envp: string[] | null): i32 {
  return check(proc_exec(cString(path), cStrings(argv), environmentOf(envp)));
}

export function fexecve(fd: i32, argv: string[], envp: string[] | null): i32 {
  return check(proc_fexec(fd, cStrings(argv), environmentOf(envp)));
}

export function execv(path: string, argv: string[]): i32 {
  return execve(path, argv, null);
}

export function execvp(file: string, argv: string[]): i32 {
  return execvpe(file, argv, null);
}

/** Searches the caller's PATH, and has the shell run a file that is in no known format. */
export function execvpe(file: string, argv: string[], envp: string[] | null): i32 {
  if (file === "" || file.includes("/")) return execOrInterpret(file, argv, envp);
  const directories = searchPath().split(":");
  let failure = ENOENT;
  for (let index = 0; index < max(directories.length, 1); index++) {
    const directory = index < directories.length ? directories[index] : "";
    execOrInterpret(directory === "" ? file : `${directory}/${file}`, argv, envp);
    if (errno === EACCES) failure = EACCES;
    else if (errno !== ENOENT && errno !== ENOTDIR) return -1;
  }
  return fail(failure);
}

function execOrInterpret(path: string, argv: string[], envp: string[] | null): i32 {
  execve(path, argv, envp);
  return errno === ENOEXEC ? execve("/bin/sh", ["sh", "--", path].concat(argv.slice(1)), envp) : -1;
}

/** Has a line written to `fd` for each call of this process and its later children. -1 ends that. */
export function ktrace(fd: i32): i32 {
  return check(proc_trace(fd));
}
