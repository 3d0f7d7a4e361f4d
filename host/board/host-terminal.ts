// A pseudo-terminal whose keyboard and screen are the host.
import { Failure, fail, systemError } from "../base/errno.js";
import { discard } from "../kernel/exit.js";
import { createTerminal, type MasterSide } from "../kernel/terminal/files.js";
import { VEOF } from "../kernel/terminal/settings.js";
import type { Command } from "./command.js";
import { type Port, writableStream, writeAll } from "./file-streams.js";
import { terminalSide } from "./options.js";
import { StreamSink, toSource, unwritableStream } from "./streams.js";
import type { SpawnOptions, Subprocess } from "./types.js";

type Ends = Pick<Subprocess, "stdin" | "stdout" | "stderr" | "resize">;

export function attachTerminal(
  command: Command,
  size: NonNullable<SpawnOptions["terminal"]>,
  input: SpawnOptions["input"],
): Ends {
  const master = openTerminal(command);
  const { terminal } = master;
  terminal.resize({ ...size });
  const keyboard: Port = {
    name: "writing to the terminal",
    transfer: (keys) => (terminal.hungUp ? fail("EPIPE", "no process has it open") : master.write(keys)),
    changes: () => [terminal.changes],
    // A terminal has no end, so the nearest thing is Ctrl-D.
    close: () =>
      writeAll(keyboard, Uint8Array.of(terminal.discipline.settings.characters[VEOF] as number)).catch(() => {}),
  };
  const stdin = writableStream(keyboard);
  if (input !== undefined) void type(toSource(input), keyboard).catch(() => {});
  return {
    stdin: input === undefined ? stdin : unwritableStream("stdin cannot be written as well as input"),
    stdout: showScreen(command, master),
    stderr: new ReadableStream({ start: (controller) => controller.close() }),
    resize(cols, rows) {
      terminalSide(cols, "cols");
      terminalSide(rows, "rows");
      terminal.resize({ cols, rows });
    },
  };
}

function openTerminal(command: Command): MasterSide {
  const { process } = command;
  try {
    const [master, programSide] = createTerminal(process.kernel, process);
    master.terminal.attach(process);
    for (const fd of [0, 1, 2]) command.attach(fd, fd === 0 ? programSide : programSide.retain());
    return master;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    discard(process, { code: error.code, message: error.reason });
    throw systemError(error.code, "opening a terminal", error.reason);
  }
}

async function type(input: ReturnType<typeof toSource>, keyboard: Port): Promise<void> {
  if (input instanceof Uint8Array) await writeAll(keyboard, input);
  else for (let keys = await input.next(); keys; keys = await input.next()) await writeAll(keyboard, keys);
  keyboard.close();
}

/** Moves output to the stream as it comes, and hangs up once no process has the terminal open or the host cancels. */
function showScreen(command: Command, master: MasterSide): ReadableStream<Uint8Array> {
  const { terminal } = master;
  const sink = new StreamSink();
  const watcher = { wake: () => queueMicrotask(flush) };
  const flush = (): void => {
    if (terminal.hungUp) return;
    terminal.changes.remove(watcher);
    if (master.available() > 0 && (!sink.full || terminal.users === 0)) {
      const bytes = new Uint8Array(master.available());
      master.read(bytes);
      command.meter(bytes, sink);
    }
    if (terminal.users > 0) {
      terminal.changes.add(watcher);
    } else {
      sink.close();
      master.release();
    }
  };
  sink.events = { drained: watcher.wake, abandon: () => terminal.hungUp || master.release() };
  terminal.changes.add(watcher);
  return sink.stream;
}
