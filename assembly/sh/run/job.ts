import {
  EINTR,
  errno,
  Ref,
  Termios,
  WCONTINUED,
  WEXITSTATUS,
  WIFCONTINUED,
  WIFSIGNALED,
  WIFSTOPPED,
  WNOHANG,
  WTERMSIG,
  WUNTRACED,
  waitpid,
} from "forkless";
import { NOT_FOUND, SIGNALLED } from "../report";
import { Option, shell } from "../state";
import { terminalModes } from "./terminal";

export enum State {
  Done = 0,
  Stopped = 1,
  Running = 2,
}

export enum Placement {
  Foreground = 0,
  Background = 1,
  /** Part of the shell's own work, as a command substitution is. Job control does not apply. */
  Internal = 2,
}

/** A stage of a job. */
export class Child {
  job!: Job;
  /** 0 if the shell did the work itself. */
  pid: i32 = 0;
  state: State = State.Running;
  /** As $? would have it. */
  status: i32 = 0;
  /** The one that stopped or ended it, or 0. */
  signal: i32 = 0;
}

/** Those that have not ended. */
const children = new Map<i32, Child>();
const report = new Ref<i32>();

export class Job {
  /** 0 until it is in the table of jobs. */
  number: i32 = 0;
  text: string;
  placement: Placement;
  /** Whether it gets a process group of its own. */
  readonly isControlled: bool;
  group: i32 = 0;
  readonly stages: Child[] = [];
  /** Whether its state has changed since the user was told. */
  hasNews: bool = false;
  /** When it was last stopped or put in the background, as a count of such events. */
  recency: i32 = 0;
  /** The terminal's modes for whichever of the job and the shell is not using it. */
  savedModes: Termios | null = null;
  private readonly usesPipefail: bool = shell.has(Option.PipeFail);

  constructor(text: string, placement: Placement) {
    this.text = text;
    this.placement = placement;
    this.isControlled = placement !== Placement.Internal && shell.has(Option.Monitor);
    if (placement === Placement.Foreground) this.savedModes = terminalModes();
  }

  get state(): State {
    let state = State.Done;
    for (let index = 0; index < this.stages.length; index++) state = max(state, this.stages[index].state);
    return state;
  }

  get last(): Child {
    return this.stages[this.stages.length - 1];
  }

  /** The stage whose status is the job's. */
  get decisive(): Child {
    const isStopped = this.state === State.Stopped;
    for (let index = this.stages.length - 1; index >= 0; index--) {
      const stage = this.stages[index];
      if (isStopped ? stage.state === State.Stopped : !this.usesPipefail || stage.status !== 0) return stage;
    }
    return this.last;
  }

  addProcess(pid: i32): void {
    const child: Child = { job: this, pid };
    this.stages.push(child);
    children.set(pid, child);
    if (this.isControlled && this.group === 0) this.group = pid;
  }

  addResult(status: i32): void {
    this.stages.push({ job: this, state: State.Done, status });
  }

  /** Returns when it has ended or, if it is controlled, stopped. Traps wait until then. */
  settle(): void {
    while (this.state === State.Running || (this.state === State.Stopped && !this.isControlled)) {
      if (reap(0) < 0 && errno !== EINTR) this.giveUp();
    }
  }

  private giveUp(): void {
    for (let index = 0; index < this.stages.length; index++) {
      if (this.stages[index].state !== State.Done) update(this.stages[index], NOT_FOUND << 8);
    }
  }
}

/** Takes note of what has happened to children, without waiting. */
export function reapChanges(): void {
  while (reap(WNOHANG) > 0);
}

function reap(options: i32): i32 {
  const pid = waitpid(-1, report, options | WUNTRACED | WCONTINUED);
  if (children.has(pid)) update(children.get(pid), report.value);
  return pid;
}

function update(child: Child, status: i32): void {
  const before = child.job.state;
  child.state = WIFCONTINUED(status) ? State.Running : WIFSTOPPED(status) ? State.Stopped : State.Done;
  child.signal = WIFSTOPPED(status) ? WEXITSTATUS(status) : WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  child.status = child.signal ? SIGNALLED + child.signal : WEXITSTATUS(status);
  if (child.state === State.Done) children.delete(child.pid);
  const after = child.job.state;
  if (after !== before) child.job.hasNews = after !== State.Running;
}
