// Where Asyncify puts a stack while it unwinds and rewinds. A guest's own memory has no room that the host knows to be
// free, and Node 20 allows no second memory, so prepared code reaches this one through imported functions.
import { SmallModule } from "./small-module.js";
import * as op from "./wasm/code.js";
import { FUNCTION, type FunctionType, MEMORY, SECTION } from "./wasm/module.js";

const PAGES = 128;
/** Address 0 holds the position, as Asyncify has it, and address 4 a limit that is not used. */
export const STACK_START = 8;
export const STACK_LIMIT = PAGES * 65536;

interface Accessor {
  readonly name: string;
  readonly opcode: number;
  readonly type: FunctionType;
  readonly code: op.Code;
}

const KINDS = [
  ["i32", op.I32, 0x28, 0x36],
  ["i64", op.I64, 0x29, 0x37],
  ["f32", op.F32, 0x2a, 0x38],
  ["f64", op.F64, 0x2b, 0x39],
  ["v128", op.V128, op.prefixed(0xfd, 0x00), op.prefixed(0xfd, 0x0b)],
] as const;

function access(opcode: number): op.Code {
  return [...(opcode > 0xff ? [opcode >> 16, opcode & 0xff] : [opcode]), 0, 0];
}

/** Each takes the operands of the instruction that it stands for, and then that instruction's offset. */
export const STACK_ACCESSORS: readonly Accessor[] = KINDS.flatMap(([name, type, load, store]) => [
  {
    name: `load_${name}`,
    opcode: load,
    type: { parameters: [op.I32, op.I32], results: [type] },
    code: op.sequence(op.get(0), op.get(1), op.I32_ADD, access(load)),
  },
  {
    name: `store_${name}`,
    opcode: store,
    type: { parameters: [op.I32, type, op.I32], results: [] },
    code: op.sequence(op.get(0), op.get(2), op.I32_ADD, op.get(1), access(store)),
  },
]);

export interface StackStore {
  readonly accessors: WebAssembly.Exports;
  readonly words: Int32Array;
}

let store: StackStore | undefined;

/** There is one for each thread, since only one guest unwinds at a time. */
export function stackStore(): StackStore {
  if (store) return store;
  const { memory, ...accessors } = new WebAssembly.Instance(stackStoreModule()).exports;
  store = { accessors, words: new Int32Array((memory as WebAssembly.Memory).buffer) };
  return store;
}

function stackStoreModule(): WebAssembly.Module {
  const functions = STACK_ACCESSORS.map((accessor, index) => ({ ...accessor, kind: FUNCTION, index }));
  const exports = [...functions, { name: "memory", kind: MEMORY, index: 0 }];
  return new SmallModule()
    .section(SECTION.type, functions, (out, { type }) => out.byte(0x60).sized(type.parameters).sized(type.results))
    .section(SECTION.function, functions, (out, { index }) => out.u32(index))
    .section(SECTION.memory, [PAGES], (out, pages) => out.byte(1).u32(pages).u32(pages))
    .section(SECTION.export, exports, (out, { name, kind, index }) => out.name(name).byte(kind).u32(index))
    .section(SECTION.code, functions, (out, { code }) => out.sized([0, ...code, op.END]))
    .compile();
}
