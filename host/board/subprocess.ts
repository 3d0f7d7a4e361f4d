import { NO_BYTES } from "../base/bytes.js";
import { WaitQueue } from "../base/wait-queue.js";
import { Command } from "./command.js";
import { attachTerminal } from "./host-terminal.js";
import type { Machine } from "./machine.js";
import { StreamSink, toSource, unwritableStream, WrittenSource } from "./streams.js";
import type { SpawnOptions, Subprocess } from "./types.js";

export type Streams = Pick<Subprocess, "stdin" | "stdout" | "stderr">;

export function spawn(machine: Machine, file: string, args: readonly string[], options: SpawnOptions): Subprocess {
  if (options.terminal && machine.kernel.deterministic) {
    throw new TypeError("terminal cannot be used on a deterministic board: the timing of keys cannot be repeated");
  }
  if (options.input instanceof ReadableStream && options.input.locked)
    throw new TypeError("input is locked by another reader");
  const command = new Command(machine, options);
  const ends = options.terminal
    ? attachTerminal(command, options.terminal, options.input)
    : attachPipes(command, options.input);
  command.start(file, args);
  const resize = (): never => {
    throw new TypeError("resize needs a process that was spawned with the terminal option");
  };
  return { resize, ...ends, ...controlsOf(command) };
}

export function controlsOf(command: Command): Pick<Subprocess, "pid" | "status" | "kill"> {
  return {
    pid: command.process.pid,
    status: command.exited.then(() => command.status()),
    kill: (signal) => command.kill(signal),
  };
}

export function attachPipes(command: Command, input: SpawnOptions["input"]): Streams {
  return { stdin: attachStdin(command, input), stdout: attachReader(command, 1), stderr: attachReader(command, 2) };
}

function attachStdin(command: Command, input: SpawnOptions["input"]): Streams["stdin"] {
  if (input === undefined && !command.process.kernel.deterministic) {
    const source = new WrittenSource();
    command.attachInput(source);
    return source.stream;
  }
  command.attachInput(toSource(input ?? NO_BYTES));
  const reason =
    input === undefined ? "on a deterministic board, since its timing cannot be repeated" : "as well as input";
  return unwritableStream(`stdin cannot be written ${reason}; use the input option alone`);
}

function attachReader(command: Command, fd: number): ReadableStream<Uint8Array> {
  const { scheduler, deterministic } = command.process.kernel;
  const sink = new StreamSink();
  if (!deterministic) {
    sink.events = command.attachOutput(fd, sink);
    return sink.stream;
  }
  // A slow reader stops the whole board, not one writer, so that the guests cannot tell.
  const caughtUp = new WaitQueue();
  const write = (bytes: Uint8Array): void => {
    sink.write(bytes);
    if (sink.full) scheduler.holdFor(caughtUp);
  };
  const close = (): void => {
    sink.close();
    caughtUp.wakeAll();
  };
  const output = command.attachOutput(fd, { full: false, write, close });
  const abandon = (): void => {
    output.abandon();
    caughtUp.wakeAll();
  };
  sink.events = { drained: () => caughtUp.wakeAll(), abandon };
  return sink.stream;
}
