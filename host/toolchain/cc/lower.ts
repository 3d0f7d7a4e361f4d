// What C needs and WebAssembly lacks, added to a linked program. One that does not use it is left as it is.

import { Reader, Writer } from "../../engine/wasm/binary.js";
import { customSection } from "../../engine/wasm/editor.js";
import { HEADER, type ParsedModule, SECTION, SECTION_ORDER } from "../../engine/wasm/module.js";
import { handlerCaller } from "./handlers.js";
import { JUMP_GLOBALS, lowerJumps } from "./jumps.js";

export function lower(module: ParsedModule): Uint8Array {
  const numbers = new Map(module.functionNames().map(([index, name]) => [name, index]));
  const [mark, unwind, callHandler] = ["mark", "unwind", "call_handler"].map((name) => {
    return numbers.get(`__forkless_${name}`);
  });
  const jumps = mark !== undefined && unwind !== undefined;
  const code = module.reader(SECTION.code) ?? new Reader(Uint8Array.of(0));
  const bodies = code.list(() => code.take(code.u32()));
  const lowered = bodies.map((old, place) => {
    const index = module.imports.length + place;
    const body = index === callHandler ? handlerCaller(module) : old;
    return jumps ? lowerJumps({ module, mark, unwind }, index, body) : body;
  });
  const newCode = new Writer(code.bytes.length);
  const changed = new Map<number, Writer>([[SECTION.code, newCode.list(lowered, (body) => newCode.sized(body))]]);
  if (jumps) changed.set(SECTION.global, withJumpGlobals(module));
  return assemble(module, changed);
}

function withJumpGlobals(module: ParsedModule): Writer {
  const old = module.reader(SECTION.global);
  const out = new Writer().u32((old?.u32() ?? 0) + JUMP_GLOBALS.length);
  return out.bytes(old?.rest() ?? []).bytes(JUMP_GLOBALS.flat());
}

function assemble(module: ParsedModule, changed: ReadonlyMap<number, Writer>): Uint8Array {
  const out = new Writer(module.size).bytes(HEADER);
  for (const id of SECTION_ORDER) {
    const bytes = changed.get(id)?.written ?? module.reader(id)?.bytes;
    if (bytes) out.byte(id).sized(bytes);
  }
  for (const [name, contents] of module.custom) out.bytes(customSection(name, contents));
  return out.written;
}
