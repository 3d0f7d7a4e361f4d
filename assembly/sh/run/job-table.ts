// The jobs that are in the background or stopped, and how the shell waits for the one in the foreground.

import { getpgrp, SIGINT, SIGPIPE, strsignal } from "forkless";
import { printError } from "../report";
import { shell } from "../state";
import { Job, Placement, reapChanges, State } from "./job";
import { noteSignal } from "./signals";
import { giveTerminalTo, setTerminalModes, terminalModes } from "./terminal";

/** How many jobs are remembered before those that ended first, and were never waited for, are dropped. */
const MOST_REMEMBERED = 16384;
const STATE_WIDTH = 24;

/** In the order of their numbers. */
export const jobs: Job[] = [];
let events = 0;

/** Lists it if it is new, and makes it the current job. */
export function rememberJob(job: Job): void {
  job.recency = ++events;
  if (job.number > 0) return;
  if (jobs.length >= MOST_REMEMBERED && jobs[0].state === State.Done) jobs.shift();
  job.number = jobs.length > 0 ? jobs[jobs.length - 1].number + 1 : 1;
  jobs.push(job);
}

export function forgetJob(job: Job): void {
  const index = job.number > 0 ? jobs.indexOf(job) : -1;
  if (index >= 0) jobs.splice(index, 1);
}

/** The current job or, given that, the previous one. Stopped jobs come before the rest. */
export function foremostJob(except: Job | null = null): Job | null {
  let best: Job | null = null;
  for (let index = 0; index < jobs.length; index++) {
    const job = jobs[index];
    if (job !== except && (!best || rankOf(job) > rankOf(best))) best = job;
  }
  return best;
}

function rankOf(job: Job): i32 {
  return job.recency + (job.state === State.Stopped ? events : 0);
}

/** A line for each job, as `jobs` shows it. The user has then been told of them. */
export function describeJobs(chosen: Job[], showsPid: bool): string {
  const current = foremostJob();
  const previous = foremostJob(current);
  const lines: string[] = [];
  for (let index = 0; index < chosen.length; index++) {
    const job = chosen[index];
    const mark = job === current ? "+" : job === previous ? "-" : " ";
    const pid = showsPid ? `${leaderOf(job)} ` : "";
    lines.push(`[${job.number}] ${mark} ${pid}${describeState(job).padEnd(STATE_WIDTH)} ${job.text}\n`);
    if (shell.isSpeculating) continue;
    job.hasNews = false;
    if (job.state === State.Done) forgetJob(job);
  }
  return lines.join("");
}

export function leaderOf(job: Job): i32 {
  let index = 0;
  while (index + 1 < job.stages.length && job.stages[index].pid === 0) index++;
  return job.stages[index].pid;
}

function describeState(job: Job): string {
  const stage = job.decisive;
  if (job.state === State.Running) return "Running";
  if (stage.signal) return strsignal(stage.signal);
  return stage.status ? `Done(${stage.status})` : "Done";
}

/** Describes the jobs that have ended or stopped since the user was last told. */
export function takeJobNews(): string {
  reapChanges();
  const changed: Job[] = [];
  for (let index = 0; index < jobs.length; index++) if (jobs[index].hasNews) changed.push(jobs[index]);
  return describeJobs(changed, false);
}

/** Waits for a job that is not in the background, and returns its status. */
export function finishJob(job: Job): i32 {
  job.settle();
  if (job.isControlled) takeBackTerminal(job);
  if (job.state === State.Stopped) {
    job.placement = Placement.Background;
    rememberJob(job);
    printError(`${shell.isInteractive ? "\n" : ""}${describeJobs([job], false)}`);
    return job.decisive.status;
  }
  forgetJob(job);
  for (let index = 0; index < job.stages.length; index++) {
    const signal = job.stages[index].signal;
    // The terminal sent it to the job's group alone, but the user means the loop around the job too.
    if (signal === SIGINT && job.isControlled && shell.isInteractive) noteSignal(SIGINT);
    if (signal !== 0 && signal !== SIGINT && signal !== SIGPIPE) printError(`${strsignal(signal)}\n`);
  }
  return job.decisive.status;
}

/** A job that exits by itself may leave the modes changed, as stty does. */
function takeBackTerminal(job: Job): void {
  giveTerminalTo(getpgrp());
  if (job.decisive.signal === 0) return;
  const shellModes = job.savedModes;
  job.savedModes = terminalModes();
  setTerminalModes(shellModes);
}
