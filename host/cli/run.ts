// forkless run, forkless -c, and the interactive shell.

import { existsSync } from "node:fs";
import { basename } from "node:path";
import { formatCall } from "../abi/trace.js";
import type { Board } from "../board/board.js";
import type { Status } from "../board/types.js";
import { isWebAssembly } from "../engine/wasm/module.js";
import { signalNumber } from "../kernel/signal-numbers.js";
import { boot } from "../node/index.js";
import { readHostFile } from "./host-files.js";
import { parseSettings, type Settings } from "./settings.js";
import { runAttached } from "./stdio.js";
import { UsageError } from "./usage-error.js";

export async function runProgram(args: string[]): Promise<number> {
  const { settings, operands } = parseSettings(args);
  const [program, ...rest] = operands;
  if (settings.script !== undefined) throw new UsageError("-c goes with no subcommand: forkless -c SCRIPT");
  if (program === undefined) throw new UsageError("name a program to run");
  return onBoard(settings, async (board) => [...(await commandFor(board, program)), ...rest]);
}

export async function runShell(args: string[]): Promise<number> {
  const { settings, operands } = parseSettings(args);
  if (settings.script !== undefined)
    return onBoard(settings, async () => ["sh", "-c", "--", `${settings.script}`, ...operands]);
  if (operands.length > 0)
    throw new UsageError(`a subcommand comes before its options, and "${operands[0]}" came after`);
  return onBoard(settings, async () => ["sh"]);
}

async function onBoard(settings: Settings, chooseCommand: (board: Board) => Promise<string[]>): Promise<number> {
  const { mounts, env, engine, memory, seed, cwd, timeout } = settings;
  const board = await boot({
    ...{ mounts, env },
    ...(engine && { engine }),
    ...(memory && { limits: { memory } }),
    ...(seed !== undefined && { deterministic: { seed } }),
  });
  try {
    for (const [name, path] of settings.programs) await board.install(name, await readHostFile(path));
    const [file = "", ...args] = await chooseCommand(board);
    if (settings.trace) trace(board);
    const options = { ...(cwd && { cwd }), ...(timeout && { timeout }) };
    return exitCodeOf(await runAttached(board, file, args, options, seed === undefined));
  } finally {
    await board.shutdown();
  }
}

/** A file of the host's is copied onto the board. */
async function commandFor(board: Board, program: string): Promise<string[]> {
  const isOnHost = /[./\\]/.test(program) && existsSync(program);
  if (!isOnHost && !program.endsWith(".wasm")) return [program];
  if (!isOnHost && (await board.fs.stat(program).catch(() => undefined))) return [program];
  const bytes = await readHostFile(program);
  // "/bin/ls" means the board's, although the host has a native one by the same name.
  if (Buffer.from(bytes.subarray(0, 4)).toString("latin1") === "\x7fELF" && program.startsWith("/")) return [program];
  const name = basename(program, ".wasm");
  await board.install(name, bytes);
  const isPlainScript =
    !isWebAssembly(bytes) &&
    !program.endsWith(".wasm") &&
    !/^(\xef\xbb\xbf)?#!/.test(Buffer.from(bytes.subarray(0, 5)).toString("latin1"));
  return isPlainScript ? ["sh", `/usr/local/bin/${name}`] : [name];
}

function trace(board: Board): void {
  const print = (pid: number, text: string): void =>
    void process.stderr.write(`[${pid}] ${text}${process.stderr.isTTY ? "\r" : ""}\n`);
  board.on("syscall", ({ pid, name, args, errno }) =>
    print(pid, formatCall({ name, arguments: args, errno: errno ?? undefined })),
  );
  board.on("exec", ({ pid, path }) => print(pid, `+++ running ${path} +++`));
  board.on("exit", ({ pid, exitCode, signal, error }) => {
    const ending = signal ? `killed by ${signal}` : `exited with ${exitCode}`;
    print(pid, `+++ ${ending}${error ? `: ${error.code}: ${error.message}` : ""} +++`);
  });
}

function exitCodeOf({ exitCode, signal }: Status): number {
  return exitCode ?? 128 + (signalNumber(String(signal)) ?? Number(signal?.slice("SIG".length)));
}
