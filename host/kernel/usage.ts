/** What a process has consumed. Times are milliseconds, and include the calls that it made. */
export class Usage {
  /** Up to when it last stopped running. */
  cpuTime = 0;
  peakMemory = 0;
  /** Of the descendants that were waited for. */
  childCpuTime = 0;
  childPeakMemory = 0;
  /** On the board's clock. */
  firstRan = 0;
  private runningSince = -1;

  start(now: number): void {
    this.firstRan ||= now;
    if (this.runningSince < 0) this.runningSince = now;
  }

  stop(now: number): void {
    this.cpuTime = this.cpuTimeAt(now);
    this.runningSince = -1;
  }

  cpuTimeAt(now: number): number {
    return this.runningSince < 0 ? this.cpuTime : this.cpuTime + now - this.runningSince;
  }

  noteMemory(bytes: number): void {
    if (bytes > this.peakMemory) this.peakMemory = bytes;
  }

  addChild(child: Usage): void {
    this.childCpuTime += child.cpuTime + child.childCpuTime;
    this.childPeakMemory = Math.max(this.childPeakMemory, child.peakMemory, child.childPeakMemory);
  }
}
