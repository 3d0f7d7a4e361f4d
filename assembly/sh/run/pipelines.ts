// Pipelines, and the three things that start as a pipeline of one: subshells, background jobs and substitutions.

import { Bytes } from "forkless";
import { Char } from "../characters";
import { abandonsSpeculation, ERROR_STATUS, printError } from "../report";
import { shell } from "../state";
import { Kind, Node } from "../syntax/tree";
import { closeIfOpen, readToEnd } from "./descriptors";
import { Job, Placement, reapChanges } from "./job";
import { finishJob, rememberJob } from "./job-table";
import { Stage } from "./stage";
import { pipeHolding } from "./subshells";
import { runPendingTraps } from "./traps";

export function runInForeground(node: Node): void {
  const job = new Job(node.text, Placement.Foreground);
  startStages(job, node, false);
  shell.status = finishJob(job);
}

export function runInBackground(node: Node): void {
  const job = new Job(node.text, Placement.Background);
  reapChanges();
  startStages(job, node.first, false);
  if (shell.unwinding) return;
  rememberJob(job);
  shell.lastBackground = job.last.pid;
  shell.status = 0;
  if (shell.isInteractive && job.isControlled) printError(`[${job.number}] ${job.last.pid}\n`);
}

export function substituteCommand(node: Node): string {
  if (abandonsSpeculation()) return "";
  const job = new Job("", Placement.Internal);
  const wasTested = shell.isTested;
  shell.isTested = false;
  const last = startStages(job, node, true);
  shell.isTested = wasTested;
  const printed = last.printed;
  const bytes = printed ? printed : readToEnd(last.reader);
  closeIfOpen(last.reader);
  shell.substitutionStatus = finishJob(job);
  // After Ctrl-C, the command must not go on with half of its words.
  if (shell.isInteractive) runPendingTraps();
  return textOf(bytes);
}

function textOf(bytes: Bytes): string {
  while (bytes.at(bytes.length - 1) === Char.Newline || bytes.at(bytes.length - 1) === 0) bytes.length--;
  return bytes.indexOf(0) < 0 ? bytes.toString() : bytes.toString().replaceAll("\0", "");
}

/** Starts them all, so that they run side by side. Returns the last. */
function startStages(job: Job, node: Node, isCaptured: bool): Stage {
  const count = node.kind === Kind.Pipeline ? node.count : 1;
  let input = -1;
  while (true) {
    const index = job.stages.length;
    const isLast = index + 1 === count;
    const stage = new Stage(job, input, !isLast || isCaptured).start(count > 1 ? node.children[index] : node);
    const printed = stage.printed;
    input = printed && !isLast ? pipeHolding(printed, job) : stage.reader;
    if (job.stages.length === index) job.addResult(shell.unwinding ? ERROR_STATUS : stage.status);
    if (shell.unwinding) {
      closeIfOpen(input);
      stage.reader = -1;
    }
    if (isLast || shell.unwinding) return stage;
  }
}
