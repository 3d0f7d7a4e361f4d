#!/usr/bin/env node
// The forkless command.

import { Failure, messageOf } from "../base/errno.js";
import { packageManifest } from "../toolchain/optional.js";
import { HELP } from "./help.js";
import { UsageError } from "./usage-error.js";

type Subcommand = (args: string[]) => Promise<number>;

/** Each is loaded only when it is asked for, so that `run` does not wait for a compiler. */
const SUBCOMMANDS: Readonly<Record<string, () => Promise<Subcommand>>> = {
  run: async () => (await import("./run.js")).runProgram,
  build: async () => (await import("./compile.js")).build,
  cc: async () => (await import("./cc.js")).cc,
  playground: async () => (await import("./playground.js")).playground,
  prepare: async () => (await import("./compile.js")).prepareFile,
};

/** As with env and timeout, so that it stands apart from a guest's own status. */
const OWN_FAILURE = 125;

async function main(args: string[]): Promise<number> {
  const [first = "", ...rest] = args;
  if (first === "--version") return print(packageManifest().version);
  if (first === "--help" || first === "-h" || first === "help") return print(HELP[rest[0] ?? ""] ?? HELP[""]);
  if (first === "" || first.startsWith("-")) return (await import("./run.js")).runShell(args);
  if (!Object.hasOwn(SUBCOMMANDS, first)) {
    throw new UsageError(`"${first}" is not a command; to run it on a board, use: forkless run ${first}`);
  }
  if (rest[0] === "--help" || rest[0] === "-h") return print(HELP[first]);
  return (await (SUBCOMMANDS[first] as () => Promise<Subcommand>)())(rest);
}

function print(text: string | undefined): number {
  console.log(text);
  return 0;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(`forkless: ${error instanceof Failure ? error.reason : messageOf(error)}`);
  if (error instanceof UsageError) console.error("Try 'forkless --help'.");
  process.exitCode = OWN_FAILURE;
}
