import type { ByteString } from "../base/bytes.js";
import { Journal, type Suspension } from "../base/journal.js";
import { StringList } from "../base/string-list.js";
import { BLOCKED, type Blocked, type Waiter, WaitQueue } from "../base/wait-queue.js";
import type { Caller, Credentials } from "../fs/access.js";
import type { Directory, Inode } from "../fs/inode.js";
import type { OpenFile } from "../fs/open-file.js";
import { DescriptorTable } from "./descriptors.js";
import type { Image } from "./image.js";
import type { IntervalTimers } from "./interval-timers.js";
import type { Job } from "./job.js";
import type { Kernel } from "./kernel.js";
import type { Launch } from "./launch.js";
import type { PosixTimers } from "./posix-timers.js";
import type { ResourceLimits } from "./resource-limits.js";
import type { Scheduling } from "./scheduling.js";
import type { ProcessGroup } from "./sessions.js";
import type { SignalState } from "./signal-state.js";
import { Timer } from "./timers.js";
import { Usage } from "./usage.js";

/** Why a process ended, where its status alone does not say. */
export interface Explanation {
  readonly code: string;
  readonly message: string;
}

/** What a new process takes from the one that makes it. */
export interface Heritage {
  readonly credentials: Credentials;
  readonly root: Directory;
  readonly cwd: Directory;
  readonly umask: number;
  readonly group: ProcessGroup;
  readonly limits: ResourceLimits;
  readonly scheduling: Scheduling;
  readonly signals: SignalState;
}

const NO_STRINGS = StringList.of([]);

/** The kernel's record of a process: all that outlives an exec. */
export class Process implements Caller, Heritage, Waiter {
  readonly kernel: Kernel;
  readonly pid: number;
  readonly job: Job;
  parent: Process;
  readonly children = new Set<Process>();
  /** The children that have a report to collect. */
  readonly reporting = new Set<Process>();
  readonly childChanged = new WaitQueue();
  /** A wait status that the parent has not collected. */
  report: number | undefined;

  credentials: Credentials;
  root: Directory;
  cwd: Directory;
  umask: number;
  group: ProcessGroup;
  limits: ResourceLimits;
  scheduling: Scheduling;
  readonly signals: SignalState;
  readonly descriptors: DescriptorTable = new DescriptorTable(this);
  readonly usage = new Usage();
  intervalTimers: IntervalTimers | undefined;
  posixTimers: PosixTimers | undefined;
  traceFile: OpenFile | undefined;

  image: Image | undefined;
  /** Undefined until its first exec. */
  executable: Inode | undefined;
  /** The path that it was last run by. */
  command: ByteString = "";
  argv = NO_STRINGS;
  envp = NO_STRINGS;
  /** It has changed identity since its last plain exec, so its own user may not look inside it. */
  guarded = false;

  /** The wait status, once it has ended. */
  status: number | undefined;
  explanation: Explanation | undefined;
  stopped = false;
  parked = false;
  /** The scheduler's. */
  queued = false;
  nextInQueue: Process | undefined;

  // The call in progress. These last from one attempt at it to the next.
  readonly journal = new Journal();
  /** Bytes already transferred. */
  progress = 0;
  /** The child that posix_spawn is waiting for. */
  launch: Launch | undefined;
  /** Whether a handler has to wait for this attempt to end. */
  uninterruptible = false;
  private callStartedAt = -1;
  private readonly waitingOn: WaitQueue[] = [];
  private wakeTimer: Timer | undefined;

  constructor(kernel: Kernel, parent: Process | undefined, heritage: Heritage, job: Job) {
    this.kernel = kernel;
    this.pid = kernel.processes.nextPid();
    this.job = job;
    this.parent = parent ?? this;
    this.credentials = heritage.credentials;
    this.root = heritage.root;
    this.cwd = heritage.cwd;
    this.umask = heritage.umask;
    this.group = heritage.group;
    this.limits = heritage.limits;
    this.scheduling = heritage.scheduling;
    this.signals = heritage.signals.forChild();
    parent?.children.add(this);
    kernel.processes.add(this);
    job.join(this);
  }

  get ended(): boolean {
    return this.status !== undefined;
  }

  get leadsSession(): boolean {
    return this.group.session.id === this.pid;
  }

  /** Whether its parent could act as its group's shell: in the same session, but outside the group. */
  get anchorsItsGroup(): boolean {
    return !this.ended && this.parent.group !== this.group && this.parent.group.session === this.group.session;
  }

  setImage(image: Image | undefined, executable: Inode | undefined): void {
    const old = this.image;
    if (this.executable && old) this.executable.runners--;
    if (executable) {
      executable.runners++;
      this.executable = executable;
    }
    this.image = image;
    this.usage.noteMemory(image?.memoryBytes ?? 0);
    this.posixTimers?.deleteAll();
    old?.release();
  }

  setTraceFile(file: OpenFile | undefined): void {
    file?.retain();
    this.traceFile?.release();
    this.traceFile = file;
  }

  /** Keeps the process off the CPU until `wake`. */
  park(): Blocked {
    this.parked = true;
    return BLOCKED;
  }

  /** Parks until the queue wakes it. Several calls wait for whichever comes first. */
  waitOn(queue: WaitQueue): Blocked {
    queue.add(this);
    this.waitingOn.push(queue);
    return this.park();
  }

  /** Parks until a time on the board's clock. Returns false if that has come. */
  parkUntil(deadline: number): boolean {
    if (deadline <= this.kernel.clock.now()) return false;
    this.wakeTimer ??= new Timer(() => this.wake());
    if (deadline < Infinity) this.kernel.timers.set(this.wakeTimer, deadline);
    this.park();
    return true;
  }

  wake(): void {
    if (!this.parked) return;
    this.unpark();
    this.kernel.scheduler.admit(this);
  }

  /** Has it look at its signals, whether it is blocked or computing. */
  interrupt(): void {
    if (this.signals.due) this.image?.interrupt();
    this.wake();
  }

  /** When the call in progress was first attempted, which is what its timeouts count from. */
  callStart(): number {
    if (this.callStartedAt < 0) this.callStartedAt = this.kernel.clock.now();
    return this.callStartedAt;
  }

  finishCall(): void {
    if (this.parked) this.unpark();
    this.journal.clear();
    this.progress = 0;
    this.launch = undefined;
    this.callStartedAt = -1;
  }

  abandonCall(): void {
    this.journal.abandon();
    this.finishCall();
  }

  private unpark(): void {
    this.parked = false;
    this.uninterruptible = false;
    for (let queue = this.waitingOn.pop(); queue; queue = this.waitingOn.pop()) queue.remove(this);
    if (this.wakeTimer) this.kernel.timers.cancel(this.wakeTimer);
  }

  /** Parks for something that is sure to come soon, which only a fatal signal cuts short. */
  waitBrieflyOn(queue: WaitQueue): Blocked {
    this.uninterruptible = true;
    return this.waitOn(queue);
  }

  awaitAnswer({ answered }: Suspension): Blocked {
    this.waitBrieflyOn(answered);
    this.kernel.scheduler.holdFor(answered);
    return BLOCKED;
  }
}
