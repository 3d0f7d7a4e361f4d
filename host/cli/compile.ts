// forkless build and forkless prepare.

import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { Failure, messageOf } from "../base/errno.js";
import { buildAssemblyScript } from "../toolchain/assemblyscript.js";
import { prepare } from "../toolchain/prepare.js";
import { readHostFile } from "./host-files.js";
import { asUsage, UsageError } from "./usage-error.js";

const SHARED_OPTIONS = { output: { type: "string", short: "o" }, debug: { type: "boolean", default: false } } as const;

export async function build(args: string[]): Promise<number> {
  const options = { ...SHARED_OPTIONS, reactor: { type: "boolean", default: false } } as const;
  const { values, positionals } = asUsage(() => parseArgs({ args, options, allowPositionals: true }));
  const [input, output] = filesOf(positionals, values.output);
  if (!input.endsWith(".ts")) throw new UsageError(`build takes an AssemblyScript file that ends in .ts, not ${input}`);
  await readHostFile(input);
  return save(output, await buildAssemblyScript(input, values));
}

export async function prepareFile(args: string[]): Promise<number> {
  const { values, positionals } = asUsage(() => parseArgs({ args, options: SHARED_OPTIONS, allowPositionals: true }));
  const [input, output] = filesOf(positionals, values.output);
  const prepared = await prepare(await readHostFile(input), { keepNames: values.debug }).catch((error) => {
    throw new Error(`cannot prepare ${input}: ${error instanceof Failure ? error.reason : messageOf(error)}`);
  });
  return save(output, prepared);
}

function filesOf([input, extra]: string[], output: string | undefined): [input: string, output: string] {
  if (input === undefined) throw new UsageError("name the file to read");
  if (extra !== undefined) throw new UsageError(`there can be only one input file, and ${extra} is a second`);
  if (output === undefined) throw new UsageError("name the file to write, with -o OUT.wasm");
  return [input, output];
}

async function save(path: string, binary: Uint8Array): Promise<number> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, binary, { mode: 0o755 });
  return 0;
}
