// C programs install signal handlers that take no argument, one or three, whatever their flags say. A CPU does not
// mind, but an indirect call traps unless it has the function's exact type. So the call is made to fit the handler.

import { Writer } from "../../engine/wasm/binary.js";
import * as op from "../../engine/wasm/code.js";
import { type FunctionType, type ParsedModule, SECTION } from "../../engine/wasm/module.js";
import { BLOCK, BR_TABLE, EMPTY } from "./opcodes.js";

const MOST_ARGUMENTS = 3;
/** The parameter after the handler's own. */
const HANDLER = MOST_ARGUMENTS;

/** The body of `void __forkless_call_handler(int signal, siginfo_t *info, void *context, void (*handler)())`. */
export function handlerCaller(module: ParsedModule): Uint8Array {
  const slots = tableOf(module).map((index) => (index === undefined ? undefined : module.typeOf(index)));
  const types = [...new Set(slots)].filter((type) => type !== undefined).filter(canHandle);
  const labels = slots.map((type) => (type && types.includes(type) ? types.indexOf(type) : types.length));
  const noLocals = 0;
  const out = new Writer().byte(noLocals);
  for (let count = 0; count <= types.length; count++) out.bytes([BLOCK, EMPTY]);
  out.bytes(op.get(HANDLER)).byte(BR_TABLE);
  out.list(labels, (label) => out.u32(label)).u32(types.length);
  for (const type of types) {
    out.byte(op.END).bytes(type.parameters.flatMap((_, local) => op.get(local)));
    out.bytes(callThroughTable(module.types.indexOf(type))).byte(op.RETURN);
  }
  // Anything else is no handler, and calling it traps as a bad pointer should.
  const plain = module.types.findIndex(({ parameters, results }) => parameters.length + results.length === 0);
  return out.byte(op.END).bytes(callThroughTable(plain)).byte(op.END).written;
}

function callThroughTable(type: number): op.Code {
  const table = 0;
  return op.sequence(op.get(HANDLER), op.indexed(op.CALL_INDIRECT, type), table);
}

function canHandle({ parameters }: FunctionType): boolean {
  return parameters.length <= MOST_ARGUMENTS && parameters.every((type) => type === op.I32);
}

/** The function in each slot. The linker writes one segment, at a constant offset. */
function tableOf(module: ParsedModule): (number | undefined)[] {
  const reader = module.reader(SECTION.element);
  if (!reader || reader.u32() === 0) return [];
  const [_flags, _constant, offset, _end] = [reader.u32(), reader.byte(), reader.u32(), reader.byte()];
  return [...Array<undefined>(offset).fill(undefined), ...reader.list(() => reader.u32())];
}
