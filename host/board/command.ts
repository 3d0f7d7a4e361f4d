import { type ByteString, encodeName } from "../base/bytes.js";
import { StringList } from "../base/string-list.js";
import { credentialsOf } from "../fs/access.js";
import { O_RDONLY, O_WRONLY } from "../fs/flags.js";
import type { Permissions } from "../fs/inode.js";
import type { OpenFile } from "../fs/open-file.js";
import { Job } from "../kernel/job.js";
import type { Kernel } from "../kernel/kernel.js";
import type { SpawnRequest } from "../kernel/launch.js";
import { type Explanation, Process } from "../kernel/process.js";
import { createSession } from "../kernel/sessions.js";
import { SIGKILL, signalName } from "../kernel/signal-numbers.js";
import { raise } from "../kernel/signals.js";
import { launchForHost } from "../kernel/spawn.js";
import { Timer } from "../kernel/timers.js";
import { HostInput, type Source } from "./host-input.js";
import { HostOutput, type Sink } from "./host-output.js";
import type { Machine } from "./machine.js";
import { toSignal } from "./options.js";
import { USER_ID } from "./system-files.js";
import type { Ending, ProcessOptions, Status } from "./types.js";

/** Decodes a wait status. */
export function endingOf(status: number, error: Explanation | undefined): Ending {
  const signal = status & 0x7f;
  return { exitCode: signal ? null : status >> 8, signal: signal ? signalName(signal) : null, ...(error && { error }) };
}

/** A process that the host starts, with everything that it goes on to start. */
export class Command {
  readonly process: Process;
  /** Resolves when the first process has ended. */
  readonly exited: Promise<void>;
  private readonly machine: Machine;
  private readonly kernel: Kernel;
  private readonly options: ProcessOptions;
  private readonly job: Job;
  private readonly startedAt: number;
  private readonly deadline = new Timer(() => this.timeOut());
  private outputLeft: number;
  /** Why the host ended it. */
  private verdict: Explanation | undefined;
  /** The last process to end in a way that needs explaining. */
  private casualty: Process | undefined;

  constructor(machine: Machine, options: ProcessOptions) {
    const { kernel } = machine;
    const { uid = USER_ID, gid = uid === 0 ? 0 : USER_ID } = options;
    this.machine = machine;
    this.kernel = kernel;
    this.options = options;
    this.startedAt = kernel.clock.now();
    this.outputLeft = options.maxOutput ?? Infinity;
    this.job = new Job(options.engine ?? machine.engine);
    this.process = new Process(kernel, kernel.init, kernel.init, this.job);
    this.process.credentials = credentialsOf(uid, gid);
    createSession(this.process);
    this.exited = new Promise((resolve) => {
      this.job.onExit = (member) => {
        if (member.explanation) this.casualty = member;
        if (member === this.process) resolve();
        if (this.job.isEmpty) this.stopWatching();
      };
    });
  }

  attach(fd: number, file: OpenFile): void {
    this.process.descriptors.put(fd, { file: this.kernel.count(file), closeOnExec: false });
  }

  attachInput(input: Uint8Array | Source): void {
    this.attach(0, new HostInput(this.kernel, this.ownership(), input).open(O_RDONLY));
  }

  attachOutput(fd: number, sink: Sink): HostOutput {
    const output = new HostOutput(this.kernel.unnamedFiles, this.ownership(), new MeteredSink(this, sink));
    this.attach(fd, output.open(O_WRONLY));
    return output;
  }

  /** Passes on as much as `maxOutput` allows. More than that ends the command. */
  meter(bytes: Uint8Array, sink: Pick<Sink, "write">): void {
    const allowed = Math.min(bytes.length, this.outputLeft);
    this.outputLeft -= allowed;
    if (allowed > 0) sink.write(allowed < bytes.length ? bytes.subarray(0, allowed) : bytes);
    if (allowed < bytes.length)
      this.end({ code: "EMAXOUTPUT", message: `it wrote more than maxOutput, ${this.options.maxOutput} bytes` });
  }

  start(file: string, args: readonly string[], overrides: Partial<SpawnRequest> = {}): void {
    const { cwd, timeout, signal } = this.options;
    const variables = Object.entries({ ...this.machine.env, ...this.options.env }).filter(
      ([, value]) => value !== undefined,
    );
    const searchPath = variables.find(([name]) => name === "PATH")?.[1] ?? this.machine.env.PATH ?? "";
    const list = (strings: readonly string[]): StringList => StringList.of(strings.map(encodeName) as ByteString[]);
    this.machine.commands.add(this);
    if (timeout !== undefined && timeout < Infinity) this.kernel.timers.set(this.deadline, this.startedAt + timeout);
    signal?.addEventListener("abort", this.abort);
    launchForHost(this.process, {
      path: encodeName(file),
      searchPath: encodeName(searchPath),
      argv: list([file, ...args]),
      envp: list(variables.map(([name, value]) => `${name}=${value}`)),
      attributes: undefined,
      actions: cwd === undefined ? [] : [{ kind: "chdir", path: encodeName(cwd) }],
      ...overrides,
    });
    if (signal?.aborted) this.abort();
  }

  kill(signal: string | number = "SIGTERM"): boolean {
    const number = toSignal(signal);
    const alive = !this.process.ended;
    if (number !== 0) raise(this.process, number);
    return alive;
  }

  /** Kills every process of the command, wherever it has gone. */
  end(verdict: Explanation): void {
    this.verdict ??= verdict;
    this.job.kill();
  }

  /** Only once the first process has ended. */
  status(): Status {
    const { cpuTime, peakMemory, started } = this.job;
    return {
      ...endingOf(this.process.status ?? SIGKILL, this.verdict ?? this.explanation()),
      timedOut: this.verdict?.code === "ETIMEDOUT",
      usage: { wallTime: this.kernel.clock.now() - this.startedAt, cpuTime, peakMemory, processes: started },
    };
  }

  private explanation(): Explanation | undefined {
    const { process, casualty, job } = this;
    if (process.status === 0) return undefined;
    if (job.shortage) return { code: job.shortage.code, message: job.shortage.reason };
    if (process.explanation || !casualty) return process.explanation;
    // A shell passes on a child's 127 as it is, and its signal as 128 plus the number.
    const signal = Number(casualty.status) & 0x7f;
    return process.status === (signal ? (128 + signal) << 8 : casualty.status) ? casualty.explanation : undefined;
  }

  private ownership(): Permissions {
    const { user, group } = this.process.credentials;
    return { mode: 0o600, uid: user.real, gid: group.real };
  }

  private timeOut(): void {
    this.end({ code: "ETIMEDOUT", message: `it ran for longer than its timeout, ${this.options.timeout} ms` });
  }

  private readonly abort = (): void => this.end({ code: "ECANCELED", message: "its abort signal fired" });

  private stopWatching(): void {
    this.kernel.timers.cancel(this.deadline);
    this.options.signal?.removeEventListener("abort", this.abort);
    this.machine.commands.delete(this);
  }
}

/** Counts what passes against the command's `maxOutput`. */
class MeteredSink implements Sink {
  private readonly command: Command;
  private readonly sink: Sink;

  constructor(command: Command, sink: Sink) {
    this.command = command;
    this.sink = sink;
  }

  get full(): boolean {
    return this.sink.full;
  }

  write(bytes: Uint8Array): void {
    this.command.meter(bytes, this.sink);
  }

  close(): void {
    this.sink.close();
  }
}
