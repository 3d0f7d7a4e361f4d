// Joining a guest's standard descriptors to this process's own.

import type { Writable } from "node:stream";
import type { Board } from "../board/board.js";
import type { SpawnOptions, Status, Subprocess } from "../board/types.js";

const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** The guest gets a terminal if this process has one, and `mayUseTerminal`. Says why it ended, unless it has itself. */
export async function runAttached(
  board: Board,
  file: string,
  args: string[],
  options: SpawnOptions,
  mayUseTerminal: boolean,
): Promise<Status> {
  const { stdin, stdout, stderr } = process;
  const interactive = mayUseTerminal && stdin.isTTY && stdout.isTTY && stderr.isTTY;
  const terminal = interactive && { terminal: windowSize(), env: { TERM: process.env.TERM ?? "xterm" } };
  const child = board.spawn(file, args, { ...options, ...terminal, input: lazyStdin() });
  const forwarding = forwardSignals(board, child);
  const restoreTerminal = interactive ? takeOverTerminal(child) : undefined;
  try {
    const drained = Promise.all([pour(child.stdout, stdout), pour(child.stderr, stderr)]);
    const status = await child.status;
    // Nothing could come back to the jobs that a shell on a terminal leaves behind, and a signal is a wish to leave.
    if (interactive || status.signal || forwarding.hasForwarded) await board.shutdown();
    const lastWords = await drained;
    const { error } = status;
    if (error && !lastWords.some((text) => text.includes(error.message))) console.error(`forkless: ${error.message}`);
    return status;
  } finally {
    forwarding.stop();
    restoreTerminal?.();
    stdin.destroy();
  }
}

function windowSize(): { cols: number; rows: number } {
  return { cols: process.stdout.columns, rows: process.stdout.rows };
}

/** Returns a function that puts the terminal back as it was. */
function takeOverTerminal(child: Subprocess): () => void {
  const resize = (): void => child.resize(process.stdout.columns, process.stdout.rows);
  const restore = (): void => {
    process.stdout.off("resize", resize);
    process.off("exit", restore);
    process.stdin.setRawMode(false);
  };
  process.stdin.setRawMode(true);
  process.stdout.on("resize", resize);
  process.on("exit", restore);
  return restore;
}

/** A second signal ends the board, so that a guest which ignores them cannot keep its user from leaving. */
function forwardSignals(board: Board, child: Subprocess): { hasForwarded: boolean; stop(): void } {
  const forward = (signal: string): void => {
    const groupExists = board.ps().some(({ pgid }) => pgid === child.pid);
    if (forwarding.hasForwarded || !groupExists) void board.shutdown();
    else board.kill(-child.pid, signal);
    forwarding.hasForwarded = true;
  };
  const stop = (): void => {
    for (const signal of FORWARDED_SIGNALS) process.off(signal, forward);
  };
  const forwarding = { hasForwarded: false, stop };
  for (const signal of FORWARDED_SIGNALS) process.on(signal, forward);
  return forwarding;
}

/** Reads nothing until a guest does, so that a program which ignores its input leaves it for the next command. */
function lazyStdin(): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    chunks ??= process.stdin[Symbol.asyncIterator]();
    const { done, value } = await chunks.next();
    if (done) controller.close();
    else controller.enqueue(value);
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** If the host's reader goes away, the guest's pipe breaks too. Returns the last chunk, as text. */
async function pour(from: ReadableStream<Uint8Array>, to: Writable): Promise<string> {
  let last: Uint8Array | undefined;
  to.on("error", () => {});
  for await (last of from) {
    if (await new Promise((settle) => to.write(last, settle))) break;
  }
  return new TextDecoder().decode(last);
}
