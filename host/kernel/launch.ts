import { type ByteString, decodeName } from "../base/bytes.js";
import { Failure, fail } from "../base/errno.js";
import { Journal, Suspension } from "../base/journal.js";
import type { StringList } from "../base/string-list.js";
import { BLOCKED, type Blocked, WaitQueue } from "../base/wait-queue.js";
import { resolve } from "../fs/lookup.js";
import { execPath, execProgram, execSearching } from "./exec.js";
import { asRealUser } from "./identity.js";
import type { Image, Program } from "./image.js";
import { changeDirectory, open } from "./open.js";
import type { Process } from "./process.js";
import { setScheduler } from "./scheduling.js";
import { createSession, setProcessGroup } from "./sessions.js";
import type { SignalSet } from "./signal-numbers.js";
import { setForegroundGroup } from "./terminal/control.js";

// glibc's values.
export const POSIX_SPAWN_RESETIDS = 0x01;
export const POSIX_SPAWN_SETPGROUP = 0x02;
export const POSIX_SPAWN_SETSIGDEF = 0x04;
export const POSIX_SPAWN_SETSIGMASK = 0x08;
export const POSIX_SPAWN_SETSCHEDPARAM = 0x10;
export const POSIX_SPAWN_SETSCHEDULER = 0x20;
export const POSIX_SPAWN_SETSID = 0x80;
/** The board's own: a failure in the child is the caller's errno. The shell needs it to tell 126 from 127. */
export const POSIX_SPAWN_REPORT_ERRORS = 0x4000;

export interface SpawnAttributes {
  readonly flags: number;
  readonly group: number;
  readonly policy: number;
  readonly priority: number;
  readonly mask: SignalSet;
  readonly defaults: SignalSet;
}

export type FileAction =
  | {
      readonly kind: "open";
      readonly fd: number;
      readonly path: ByteString;
      readonly flags: number;
      readonly mode: number;
    }
  | { readonly kind: "dup2"; readonly fd: number; readonly target: number }
  | { readonly kind: "chdir"; readonly path: ByteString }
  | { readonly kind: "close" | "closefrom" | "fchdir" | "tcsetpgrp"; readonly fd: number };

export interface SpawnRequest {
  readonly path: ByteString;
  /** The value of PATH, if `path` is to be searched for. */
  readonly searchPath: ByteString | undefined;
  readonly argv: StringList;
  readonly envp: StringList;
  readonly attributes: SpawnAttributes | undefined;
  readonly actions: readonly FileAction[];
  /** Why the arguments of the exec could not be read. */
  readonly unreadable?: Failure;
  /** What to run, if the host has it and no file does. */
  readonly program?: Program;
}

const ATTRIBUTES = -1;

/**
 * The image of a new child until its exec: the steps of posix_spawn. They usually all finish inside the parent's call.
 * One that blocks, on a FIFO or the compiler, is made again when the child is scheduled.
 */
export class Launch implements Image {
  readonly memoryBytes = 0;
  readonly runsElsewhere = false;
  readonly child: Process;
  /** Woken once the child has exec'd, failed or been killed. */
  readonly finished = new WaitQueue();
  done = false;
  failure: Failure | undefined;
  private readonly request: SpawnRequest;
  private readonly onFailure: (failure: Failure) => void;
  /** ATTRIBUTES, then the index of each file action, then one more for the exec. */
  private step = ATTRIBUTES;

  constructor(child: Process, request: SpawnRequest, onFailure: Launch["onFailure"]) {
    this.child = child;
    this.request = request;
    this.onFailure = onFailure;
    child.command = request.path;
    child.argv = request.argv;
    child.setImage(this, undefined);
  }

  resume(): boolean {
    const { child } = this;
    const outer = child.journal.enter();
    try {
      while (!this.done && this.takeStep() !== BLOCKED) {
        child.finishCall();
        this.step++;
      }
    } catch (error) {
      if (error instanceof Suspension) child.awaitAnswer(error);
      else if (error instanceof Failure) this.giveUp(error);
      else throw error;
    } finally {
      Journal.leave(outer);
    }
    return true;
  }

  interrupt(): void {}

  release(): void {
    this.done = true;
    this.finished.wakeAll();
  }

  get reportsErrors(): boolean {
    return ((this.request.attributes?.flags ?? 0) & POSIX_SPAWN_REPORT_ERRORS) !== 0;
  }

  /** Says which step failed, and why. */
  explain(failure: Failure): string {
    const action = this.request.actions[this.step];
    const program = decodeName(this.request.path);
    if (this.step === ATTRIBUTES) return `cannot set the attributes for ${program}: ${failure.reason}`;
    if (!action) return `cannot execute ${program}: ${failure.reason}`;
    const subject = "path" in action ? decodeName(action.path) : `descriptor ${action.fd}`;
    return `file action ${this.step + 1} for ${program} failed: ${action.kind} ${subject}: ${failure.reason}`;
  }

  private giveUp(failure: Failure): void {
    this.failure = failure;
    this.onFailure(failure);
  }

  private takeStep(): undefined | Blocked {
    const { child } = this;
    const { attributes, actions, path, searchPath, argv, envp, unreadable, program } = this.request;
    if (this.step === ATTRIBUTES) {
      if (attributes) applyAttributes(child, attributes);
    } else if (this.step < actions.length) {
      return applyAction(child, actions[this.step] as FileAction);
    } else if (unreadable) {
      throw unreadable;
    } else if (program) {
      execProgram(child, program, path, argv, envp);
    } else if (searchPath === undefined || path.includes("/")) {
      execPath(child, path, argv, envp);
    } else {
      execSearching(child, path, searchPath, argv, envp);
    }
    return undefined;
  }
}

function applyAttributes(child: Process, { flags, group, policy, priority, mask, defaults }: SpawnAttributes): void {
  if (flags & POSIX_SPAWN_SETSIGMASK) child.signals.mask = mask;
  if (flags & POSIX_SPAWN_SETSIGDEF) child.signals.resetActions(defaults);
  if (flags & POSIX_SPAWN_SETSCHEDULER) setScheduler(child, child, policy, priority);
  else if (flags & POSIX_SPAWN_SETSCHEDPARAM) setScheduler(child, child, child.scheduling.policy, priority);
  if (flags & POSIX_SPAWN_SETSID) createSession(child);
  if (flags & POSIX_SPAWN_SETPGROUP) setProcessGroup(child, 0, group);
  if (flags & POSIX_SPAWN_RESETIDS) child.credentials = asRealUser(child.credentials);
}

function applyAction(child: Process, action: FileAction): undefined | Blocked {
  const { descriptors } = child;
  if ("fd" in action && action.fd < 0) fail("EBADF");
  switch (action.kind) {
    case "open":
      if (!descriptors.inRange(action.fd)) fail("EBADF");
      if (descriptors.find(action.fd)) descriptors.close(action.fd);
      return open(child, { text: action.path }, action.flags, action.mode, action.fd) === BLOCKED ? BLOCKED : undefined;
    case "close":
      if (descriptors.find(action.fd)) descriptors.close(action.fd);
      break;
    case "dup2":
      if (action.fd === action.target) descriptors.setCloseOnExec(action.fd, false);
      else descriptors.duplicateOnto(action.fd, action.target, false);
      break;
    case "closefrom":
      descriptors.closeFrom(action.fd);
      break;
    case "chdir":
      changeDirectory(child, resolve(child, { text: action.path }));
      break;
    case "fchdir":
      changeDirectory(child, descriptors.file(action.fd).inode);
      break;
    case "tcsetpgrp":
      setForegroundGroup(child, descriptors.file(action.fd), child.group.id);
      break;
  }
  return undefined;
}
