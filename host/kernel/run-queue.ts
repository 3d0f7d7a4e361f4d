import type { Process } from "./process.js";

/** A list threaded through the processes themselves, so that queueing allocates nothing. */
class Line {
  first: Process | undefined;
  last: Process | undefined;
}

/** The processes that wait for the kernel's thread: highest priority first, then in order of arrival. */
export class RunQueue {
  private readonly lines: Line[] = [new Line()];
  /** No line above this has anyone in it. */
  private highest = 0;

  get isEmpty(): boolean {
    return this.topLine().first === undefined;
  }

  get topPriority(): number {
    return this.isEmpty ? -1 : this.highest;
  }

  add(process: Process, atFront: boolean): void {
    const { priority } = process.scheduling;
    while (this.lines.length <= priority) this.lines.push(new Line());
    const line = this.lines[priority] as Line;
    if (priority > this.highest) this.highest = priority;
    process.queued = true;
    if (!line.last) {
      line.first = line.last = process;
    } else if (atFront) {
      process.nextInQueue = line.first;
      line.first = process;
    } else {
      line.last.nextInQueue = process;
      line.last = process;
    }
  }

  take(): Process | undefined {
    const line = this.topLine();
    const process = line.first;
    if (process) unlink(line, undefined, process);
    return process;
  }

  remove(process: Process): void {
    const line = this.lines[process.scheduling.priority] as Line;
    let previous: Process | undefined;
    for (let at = line.first; at && at !== process; at = at.nextInQueue) previous = at;
    unlink(line, previous, process);
  }

  private topLine(): Line {
    while (this.highest > 0 && !this.lines[this.highest]?.first) this.highest--;
    return this.lines[this.highest] as Line;
  }
}

function unlink(line: Line, previous: Process | undefined, process: Process): void {
  if (previous) previous.nextInQueue = process.nextInQueue;
  else line.first = process.nextInQueue;
  if (line.last === process) line.last = previous;
  process.nextInQueue = undefined;
  process.queued = false;
}
