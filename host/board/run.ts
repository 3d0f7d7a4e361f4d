import { decodeUtf8, NO_BYTES } from "../base/bytes.js";
import { Command } from "./command.js";
import type { Machine } from "./machine.js";
import { Collector, toSource } from "./streams.js";
import type { Result, RunOptions } from "./types.js";

/** Endless output must not exhaust the host, and more than this would not fit in a string. */
const DEFAULT_MAX_OUTPUT = 256 << 20;

export async function run<Encoding extends "utf8" | "bytes">(
  machine: Machine,
  file: string,
  args: readonly string[],
  options: RunOptions<Encoding>,
): Promise<Result<Encoding>> {
  const input = toSource(options.input ?? NO_BYTES);
  const command = new Command(machine, { ...options, maxOutput: options.maxOutput ?? DEFAULT_MAX_OUTPUT });
  const stdout = new Collector();
  const stderr = new Collector();
  command.attachInput(input);
  command.attachOutput(1, stdout);
  command.attachOutput(2, stderr);
  command.start(file, args);
  // As with $(...) in a shell, output is collected for as long as any process could add to it.
  await Promise.all([command.exited, stdout.closed, stderr.closed]);
  const encode = ({ bytes }: Collector): string | Uint8Array =>
    options.encoding === "bytes" ? bytes.slice() : decodeUtf8(bytes);
  return { ...command.status(), stdout: encode(stdout), stderr: encode(stderr) } as Result<Encoding>;
}
