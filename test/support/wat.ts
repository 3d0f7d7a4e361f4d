// Small stock guests, written in WebAssembly's text format.

import { CALLS } from "../../dist/abi/table.js";
import { prepare } from "../../dist/toolchain/prepare.js";
import { assemble } from "./assemble.js";

export { assemble };

const prepared = new Map();

/** As it is, or prepared if the engine needs that. */
export async function assembleFor(engine, text) {
  if (engine !== "asyncify") return assemble(text);
  if (!prepared.has(text)) prepared.set(text, await prepare(assemble(text)));
  return prepared.get(text);
}

export function importOf({ module, name, parameters, ends }) {
  const types = parameters.map(({ kind }) => (kind === "i64" ? "i64" : "i32")).join(" ");
  return `(import "${module}" "${name}" (func $${name} (param ${types}) ${ends ? "" : "(result i32)"}))`;
}

/** A command with one page of memory, which imports the WASI calls that its text names. */
export function command(body, definitions = "") {
  const text = `${body} ${definitions}`;
  const calls = CALLS.filter(({ module, name }) => module === "wasi_snapshot_preview1" && text.includes(`$${name}`));
  return `(module ${calls.map(importOf).join("\n")} (memory (export "memory") 1) ${definitions} (func (export "_start") ${body}))`;
}

export const BUSY_LOOP = command("(loop (br 0))");
