// Starting a process as a stage of a job.

import {
  ENOENT,
  ENOEXEC,
  ENOTDIR,
  errno,
  execve,
  O_RDONLY,
  POSIX_SPAWN_SETPGROUP,
  POSIX_SPAWN_SETSIGDEF,
  POSIX_SPAWN_SETSIGMASK,
  posix_spawn,
  posix_spawn_file_actions_adddup2,
  posix_spawn_file_actions_addopen,
  posix_spawn_file_actions_addtcsetpgrp_np,
  Ref,
  SpawnAttributes,
  SpawnFileActions,
  STDIN_FILENO,
  STDOUT_FILENO,
  strerror,
} from "forkless";
import { bashOnly, CANNOT_EXECUTE, fail, hintOfInvisibles, NOT_FOUND } from "../report";
import { environment } from "../variables";
import { Command } from "./commands";
import { Job, Placement } from "./job";
import { ignoreBriefly, KEYBOARD_SIGNALS, STOP_SIGNALS, shieldSignals, signals, stopIgnoring } from "./signals";
import { releaseTerminal, terminalDescriptor, updateJobControl } from "./terminal";

export const SHELL_PATH = "/bin/sh";
export const NULL_DEVICE = "/dev/null";
/** The kernel's flag to have a failed exec be posix_spawn's errno, and not a child that exits with 127. */
const POSIX_SPAWN_REPORT_ERRORS = 0x4000;
const BASH_COMMANDS = " [[ caller compgen complete declare dirs disown let mapfile popd pushd readarray shopt typeset ";

export class Spawn {
  readonly job: Job;
  /** What becomes the child's stdin and stdout, or -1. */
  input: i32 = -1;
  output: i32 = -1;
  /** Whether its stdin is to be empty. */
  isDeaf: bool = false;
  /** One of the shell's own descriptors that the child is to have too, or -1. */
  passed: i32 = -1;
  mask: u64 = signals.mask;

  constructor(job: Job) {
    this.job = job;
  }

  /** Fails with 126 or 127. */
  startProgram(command: Command, args: string[]): void {
    let code = this.start(command.path, args, environment());
    if (code === ENOENT && command.hasMoved()) code = this.start(command.path, args, environment());
    if (code === ENOEXEC) code = this.start(SHELL_PATH, asScript(command.path, args), environment());
    if (code) failToExecute(command, code);
  }

  /** Returns an errno. */
  start(path: string, args: string[], env: string[]): i32 {
    if (path === "") return ENOENT;
    const job = this.job;
    const ignored = job.placement === Placement.Background && !job.isControlled ? KEYBOARD_SIGNALS : 0;
    const pid = new Ref<i32>();
    if (ignored) ignoreBriefly(ignored);
    const code = posix_spawn(pid, path, this.actions(), this.attributes(ignored), args, env);
    if (ignored) stopIgnoring(ignored);
    if (code === 0) job.addProcess(pid.value);
    return code;
  }

  private attributes(ignored: u64): SpawnAttributes {
    const job = this.job;
    const flags = POSIX_SPAWN_REPORT_ERRORS | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK;
    // Nothing could continue a child that stopped in the shell's own group.
    const keptIgnored = ignored | signals.ignored | signals.locked | (job.isControlled ? 0 : STOP_SIGNALS);
    return {
      flags: job.isControlled ? flags | POSIX_SPAWN_SETPGROUP : flags,
      group: job.group,
      mask: this.mask,
      defaults: signals.shielded & ~keptIgnored,
    };
  }

  private actions(): SpawnFileActions | null {
    const terminal = this.job.placement === Placement.Foreground ? terminalDescriptor() : -1;
    if (!this.isDeaf && max(max(this.input, this.output), max(this.passed, terminal)) < 0) return null;
    const actions = new SpawnFileActions();
    if (terminal >= 0) posix_spawn_file_actions_addtcsetpgrp_np(actions, terminal);
    if (this.isDeaf) posix_spawn_file_actions_addopen(actions, STDIN_FILENO, NULL_DEVICE, O_RDONLY);
    if (this.input >= 0) posix_spawn_file_actions_adddup2(actions, this.input, STDIN_FILENO);
    if (this.output >= 0) posix_spawn_file_actions_adddup2(actions, this.output, STDOUT_FILENO);
    if (this.passed >= 0) posix_spawn_file_actions_adddup2(actions, this.passed, this.passed);
    return actions;
  }
}

/** Returns only if it has failed. */
export function replaceShell(command: Command, args: string[]): void {
  releaseTerminal();
  shieldSignals(false);
  execve(command.path, args, environment());
  if (errno === ENOENT && command.hasMoved()) execve(command.path, args, environment());
  if (errno === ENOEXEC) execve(SHELL_PATH, asScript(command.path, args), environment());
  const code = errno;
  updateJobControl();
  failToExecute(command, code);
}

function asScript(path: string, args: string[]): string[] {
  return ["sh", "--", path].concat(args.slice(1));
}

function failToExecute(command: Command, code: i32): void {
  const name = command.name;
  if (code !== ENOENT && code !== ENOTDIR) fail(`${name}: ${strerror(code)}`, CANNOT_EXECUTE);
  else if (command.exists) fail(`${name}: the interpreter on its #! line was not found`, NOT_FOUND);
  else if (BASH_COMMANDS.includes(` ${name} `)) fail(`${name}: not found: ${bashOnly("it")}`, NOT_FOUND);
  else if (name.includes("+=")) fail(`${name}: not found: ${bashOnly("+=")}`, NOT_FOUND);
  else if (name.includes("]=")) fail(`${name}: not found: ${bashOnly("an array")}`, NOT_FOUND);
  else fail(`${name}: not found${hintOfInvisibles(name)}`, NOT_FOUND);
}
