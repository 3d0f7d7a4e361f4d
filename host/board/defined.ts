// Programs written in JavaScript, run as processes.
import { decodeName, encodeUtf8 } from "../base/bytes.js";
import { Failure, fail, messageOf } from "../base/errno.js";
import { BLOCKED, WaitQueue } from "../base/wait-queue.js";
import { pathOf } from "../fs/lookup.js";
import { terminate } from "../kernel/exit.js";
import type { Image } from "../kernel/image.js";
import type { Process } from "../kernel/process.js";
import { SIGPIPE } from "../kernel/signal-numbers.js";
import { raise } from "../kernel/signals.js";
import { exitedWith } from "../kernel/wait.js";
import { argumentsOf } from "./events.js";
import { type Port, readableStream, writeAll } from "./file-streams.js";
import { BoardFiles } from "./files.js";
import { chunkToBytes } from "./streams.js";
import type { DefinedProcess, DefinedProgram } from "./types.js";

const TRANSFERS_PER_SLICE = 32;

/** JavaScript cannot be stopped or killed, but its process can: its streams then block, or fail. */
export class DefinedImage implements Image {
  readonly memoryBytes = 0;
  readonly runsElsewhere = false;
  private readonly process: Process;
  private readonly program: DefinedProgram;
  private readonly lifetime = new AbortController();
  /** Woken when the process is given the CPU, or ends. */
  private readonly scheduled = new WaitQueue();
  private started = false;
  private gone = false;
  private transfers = 0;
  /** Writes that have been begun. The process does not exit until they are done. */
  private writing = 0;

  constructor(process: Process, program: DefinedProgram) {
    this.process = process;
    this.program = program;
  }

  resume(): boolean {
    this.process.park();
    this.transfers = 0;
    // Not on the scheduler's stack: the program may call back into the board.
    if (!this.started) queueMicrotask(() => void this.run());
    this.started = true;
    this.scheduled.wakeAll();
    return true;
  }

  interrupt(): void {}

  release(): void {
    this.gone = true;
    this.scheduled.wakeAll();
    queueMicrotask(() => this.lifetime.abort(new DOMException("the process has ended", "AbortError")));
  }

  private async run(): Promise<void> {
    const { process } = this;
    if (this.gone) return;
    let code: unknown;
    let failure: string | undefined;
    try {
      code = (await this.program(this.view())) ?? 0;
      if (!Number.isInteger(code)) failure = `it returned ${String(code)}, which is not an exit code`;
    } catch (error) {
      failure = messageOf(error);
    }
    await this.finishWriting();
    if (failure !== undefined) {
      await writeAll(this.port(2), encodeUtf8(`${argumentsOf(process)[0]}: ${failure}\n`)).catch(() => {});
    }
    if (this.gone) return;
    if (failure === undefined) terminate(process, exitedWith(code as number));
    else terminate(process, exitedWith(1), { code: "EXCEPTION", message: failure });
  }

  /** A write that was not awaited may still be queued inside its stream, which passes it on within a turn. */
  private async finishWriting(): Promise<void> {
    const mustWait = (): boolean => !this.gone && (this.writing > 0 || this.process.stopped);
    do {
      while (mustWait()) await new Promise<void>((wake) => this.scheduled.add({ wake }));
      await new Promise<void>((wake) => this.process.kernel.scheduler.afterHostTurn(wake));
    } while (mustWait());
  }

  private view(): DefinedProcess {
    const { process } = this;
    const variables = process.envp.toArray().map((entry) => decodeName(entry).split(/=(.*)/s, 2));
    return {
      pid: process.pid,
      args: argumentsOf(process),
      env: Object.fromEntries(variables.map(([name, value = ""]) => [name, value])),
      cwd: decodeName(pathOf(process.cwd, process.root) ?? ""),
      stdin: readableStream(this.port(0)),
      stdout: this.output(1),
      stderr: this.output(2),
      fs: new BoardFiles(() => (this.gone ? fail("ESRCH", "the process has ended") : process)),
      signal: this.lifetime.signal,
    };
  }

  private output(fd: number): WritableStream<Uint8Array | string> {
    const port = this.port(fd);
    const write = async (chunk: Uint8Array | string): Promise<void> => {
      this.writing++;
      try {
        await writeAll(port, chunkToBytes(chunk));
      } finally {
        if (--this.writing === 0) this.scheduled.wakeAll();
      }
    };
    return new WritableStream({ write, close: () => port.close() });
  }

  private port(fd: number): Port {
    const { descriptors } = this.process;
    return {
      name: `descriptor ${fd}`,
      transfer: (bytes) => this.transfer(fd, bytes),
      changes: () => [this.scheduled, descriptors.find(fd)?.file.changes].filter((queue) => queue !== undefined),
      close: () => descriptors.find(fd) && descriptors.close(fd),
    };
  }

  private transfer(fd: number, bytes: Uint8Array): number {
    const { process } = this;
    if (this.gone) fail("EPIPE", "the process has ended");
    // A program whose transfers never block would hold the thread with its promises, so it goes through the scheduler.
    if (process.stopped || this.transfers++ >= TRANSFERS_PER_SLICE) {
      process.wake();
      return BLOCKED;
    }
    const file = process.descriptors.file(fd);
    if (!(fd === 0 ? file.readable : file.writable)) fail("EBADF");
    try {
      return fd === 0 ? file.read(bytes, process) : file.write(bytes, process);
    } catch (error) {
      if (error instanceof Failure && error.code === "EPIPE") raise(process, SIGPIPE);
      throw error;
    }
  }
}
