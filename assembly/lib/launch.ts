// For utilities that run a command.

import {
  AT_EACCESS,
  AT_FDCWD,
  close,
  EACCES,
  ENOENT,
  ENOTDIR,
  errno,
  execvp,
  exit,
  faccessat,
  getenv,
  O_CLOEXEC,
  O_RDONLY,
  open,
  posix_spawn,
  Ref,
  readRaw,
  S_ISREG,
  SpawnAttributes,
  SpawnFileActions,
  Stat,
  stat,
  stdout,
  strerror,
  WEXITSTATUS,
  WIFSIGNALED,
  WTERMSIG,
  X_OK,
} from "forkless";
import { warn } from "./diagnostics";

/** The status for a failure of the utility itself, which so cannot be taken for the command's. */
export const OWN_FAILURE = 125;
const CANNOT_RUN = 126;
const NOT_FOUND = 127;
const SIGNALED = 128;

const DEFAULT_PATH = "/bin:/usr/bin";
const WASM_MAGIC: u32 = 0x6d736100;
const FIRST_WORD = memory.data(4, 4);

/** Becomes the command, or says why not and exits with 126 or 127. */
export function becomeCommand(argv: string[]): void {
  stdout.flush();
  execvp(argv[0], argv);
  exit(reportNotRun(argv[0], errno));
}

/** A wait status as the shell's `$?` would have it. */
export function shellStatus(status: i32): i32 {
  return WIFSIGNALED(status) ? SIGNALED + WTERMSIG(status) : WEXITSTATUS(status);
}

/** Returns the status to exit with. */
export function reportNotRun(name: string, code: i32): i32 {
  warn(`${name}: ${strerror(code)}`);
  return code === ENOENT ? NOT_FOUND : CANNOT_RUN;
}

/**
 * A command to start as a child, as execvp would after a fork. posix_spawnp alone is not enough: its child exits with
 * 127 whatever went wrong, and it does not run a script that has no "#!".
 */
export class Launcher {
  /** The errno of the last failure. */
  error: i32 = ENOENT;
  actions: SpawnFileActions | null = null;
  attributes: SpawnAttributes | null = null;
  private name: string | null = null;
  private path: string = "";
  private isModule: bool = false;

  /** Returns the child's pid, or -1. */
  start(argv: string[]): i32 {
    if (this.name !== argv[0]) this.find(argv[0]);
    if (this.path === "") return -1;
    const pid = new Ref<i32>();
    const words = this.isModule ? argv : ["sh", "-c", 'exec "$0" "$@"', this.path].concat(argv.slice(1));
    this.error = posix_spawn(pid, this.isModule ? this.path : "/bin/sh", this.actions, this.attributes, words);
    return this.error ? -1 : pid.value;
  }

  private find(name: string): void {
    this.name = name;
    this.path = "";
    this.error = ENOENT;
    const search = getenv("PATH");
    const folders = name.includes("/")
      ? [""]
      : `${search === null ? DEFAULT_PATH : <string>search}:`.split(":").slice(0, -1);
    for (let index = 0; index < folders.length && this.path === "" && name !== ""; index++) {
      const path = folders[index] !== "" ? `${folders[index]}/${name}` : name.includes("/") ? name : `./${name}`;
      const obstacle = obstacleToRunning(path);
      if (obstacle === 0) this.path = path;
      else if (obstacle !== ENOENT && (obstacle !== ENOTDIR || path === name)) this.error = obstacle;
    }
    this.isModule = this.path !== "" && startsAsModule(this.path);
  }
}

/** An errno, or 0. */
function obstacleToRunning(path: string): i32 {
  const file = new Stat();
  if (stat(path, file) < 0 || faccessat(AT_FDCWD, path, X_OK, AT_EACCESS) < 0) return errno;
  return S_ISREG(file.st_mode) ? 0 : EACCES;
}

/** What cannot be read is no script either. */
function startsAsModule(path: string): bool {
  const fd = open(path, O_RDONLY | O_CLOEXEC);
  if (fd < 0) return true;
  const isModule = readRaw(fd, FIRST_WORD, 4) === 4 && load<u32>(FIRST_WORD) === WASM_MAGIC;
  close(fd);
  return isModule;
}
