import { errno, killpg, SIGCHLD, SIGCONT, SIGHUP, SIGTERM, kill as sendSignal, sigwaitinfo, strerror } from "forkless";
import { runKill, signalProcess } from "../../lib/kill";
import { toCount } from "../characters";
import { complain, flushOutput, NOT_FOUND, output, print, refuse, SIGNALLED } from "../report";
import { Child, Job, Placement, reapChanges, State } from "../run/job";
import { describeJobs, finishJob, foremostJob, forgetJob, jobs, leaderOf, rememberJob } from "../run/job-table";
import { bitOf, caughtSignals, lowestIn, noteSignal, setMask, signals } from "../run/signals";
import { giveTerminalTo, setTerminalModes, terminalModes } from "../run/terminal";
import { shell } from "../state";
import { Flags, operandsOf } from "./flags";

/** The job for %N, %+, %-, %PREFIX or %?TEXT. Null, and failing, unless there is just one. */
function findJob(name: string): Job | null {
  const key = name.startsWith("%") ? name.substring(1) : name;
  const isCurrent = key === "" || key === "%" || key === "+";
  let found = isCurrent ? foremostJob() : key === "-" ? foremostJob(foremostJob()) : null;
  for (let index = 0; index < jobs.length && !isCurrent && key !== "-"; index++) {
    if (!isNamed(jobs[index], key)) continue;
    if (found) refuse(`${name}: more than one job matches`);
    found = jobs[index];
  }
  if (!found) refuse(isCurrent ? "no current job" : `${name}: no such job`);
  return shell.unwinding ? null : found;
}

function isNamed(job: Job, key: string): bool {
  if (toCount(key) >= 0) return job.number === toCount(key);
  return key.startsWith("?") ? job.text.includes(key.substring(1)) : job.text.startsWith(key);
}

function findJobs(names: string[]): Job[] {
  const found: Job[] = [];
  for (let index = 0; index < names.length; index++) {
    const job = findJob(names[index]);
    if (job) found.push(job);
  }
  return found;
}

export function listJobs(args: string[]): i32 {
  const flags = Flags.parse(args, "lp");
  if (!flags) return shell.status;
  // Reaping the stages that a pipeline has started so far could end the group that the rest are to join.
  if (!shell.isSpeculating) reapChanges();
  const chosen = flags.operands.length > 0 ? findJobs(flags.operands) : jobs.slice();
  if (!flags.prefers("p", "l")) output.append(describeJobs(chosen, flags.has("l")));
  else for (let index = 0; index < chosen.length; index++) print(`${leaderOf(chosen[index])}`);
  return 0;
}

/** The jobs that fg or bg is to continue. */
function resumable(args: string[]): Job[] {
  reapChanges();
  const operands = operandsOf(args);
  const chosen = findJobs(operands.length > 0 ? operands : ["%+"]);
  for (let index = 0; index < chosen.length; index++) {
    if (!chosen[index].isControlled) refuse(`job ${chosen[index].number} was started without job control`);
  }
  return shell.unwinding ? [] : chosen;
}

function resume(job: Job): void {
  killpg(job.group, SIGCONT);
  job.hasNews = job.state === State.Done;
  for (let index = 0; index < job.stages.length; index++) {
    if (job.stages[index].state === State.Stopped) job.stages[index].state = State.Running;
  }
}

export function fg(args: string[]): i32 {
  let status = 0;
  for (let chosen = resumable(args), index = 0; index < chosen.length; index++) {
    const job = chosen[index];
    print(job.text);
    flushOutput();
    const jobModes = job.savedModes;
    job.savedModes = terminalModes();
    job.placement = Placement.Foreground;
    setTerminalModes(jobModes);
    giveTerminalTo(job.group);
    resume(job);
    status = finishJob(job);
  }
  return status;
}

export function bg(args: string[]): i32 {
  for (let chosen = resumable(args), index = 0; index < chosen.length; index++) {
    const job = chosen[index];
    print(`[${job.number}] ${job.text}`);
    flushOutput();
    resume(job);
    rememberJob(job);
    shell.lastBackground = job.last.pid;
  }
  return 0;
}

export function kill(args: string[]): i32 {
  // A child that has ended is not to be found, as `while kill -0 $!` expects.
  reapChanges();
  return runKill(args, output, complain, signalTarget);
}

function signalTarget(target: string, signal: i32): string {
  if (!target.startsWith("%")) return signalProcess(target, signal);
  const job = findJob(target);
  if (!job) return "";
  if (job.isControlled) {
    if (killpg(job.group, signal) < 0) return strerror(errno);
    if (job.state === State.Stopped && (signal === SIGTERM || signal === SIGHUP)) resume(job);
  }
  for (let index = 0; index < job.stages.length && !job.isControlled; index++) {
    const stage = job.stages[index];
    if (stage.state !== State.Done && sendSignal(stage.pid, signal) < 0) return strerror(errno);
  }
  return "";
}

export function wait(args: string[]): i32 {
  const flags = Flags.parse(args, "");
  if (!flags) return shell.status;
  const awaited = bitOf(SIGCHLD) | caughtSignals();
  // While they are blocked, none can slip in between a look at the jobs and the wait.
  setMask(signals.mask | awaited);
  const status = flags.operands.length > 0 ? waitForEach(flags.operands, awaited) : waitForAll(awaited);
  setMask(signals.mask);
  return status;
}

/** Returns 0, or the status for a signal that came first. */
function awaitJob(job: Job, awaited: u64): i32 {
  reapChanges();
  while (job.state === State.Running || (job.state === State.Stopped && !job.isControlled)) {
    if (signals.pending) return SIGNALLED + lowestIn(signals.pending);
    const signal = sigwaitinfo({ bits: awaited });
    if (signal > 0 && caughtSignals() & bitOf(signal)) noteSignal(signal);
    reapChanges();
  }
  return 0;
}

function waitForAll(awaited: u64): i32 {
  for (let index = 0; index < jobs.length; index++) {
    const interruption = awaitJob(jobs[index], awaited);
    if (interruption) return interruption;
  }
  for (let index = jobs.length - 1; index >= 0; index--) if (jobs[index].state === State.Done) jobs.splice(index, 1);
  return 0;
}

function waitForEach(names: string[], awaited: u64): i32 {
  let status = 0;
  for (let index = 0; index < names.length && !shell.unwinding; index++) {
    const stage = stageNamed(names[index]);
    status = NOT_FOUND;
    if (!stage) continue;
    const job = stage.job;
    const interruption = awaitJob(job, awaited);
    if (interruption) return interruption;
    status = (stage === job.last ? job.decisive : stage).status;
    if (job.state === State.Done && stage === job.last) forgetJob(job);
  }
  return status;
}

function stageNamed(name: string): Child | null {
  if (name.startsWith("%")) {
    const job = findJob(name);
    return job ? job.last : null;
  }
  const pid = toCount(name);
  if (pid < 0) refuse(`invalid process ID '${name}'`);
  for (let index = jobs.length - 1; index >= 0 && pid > 0; index--) {
    const stages = jobs[index].stages;
    for (let at = 0; at < stages.length; at++) if (stages[at].pid === pid) return stages[at];
  }
  return null;
}
