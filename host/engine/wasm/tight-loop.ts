// A call inside a loop slows every turn, even if it is never made: the compiler spills registers around it, and Asyncify
// tests its state at each step. So a loop that has no call of its own is left for its fuel check, and entered again.

import { Writer } from "./binary.js";
import * as op from "./code.js";
import { Instructions } from "./instructions.js";

const { BLOCK, IF, BR, BR_IF, BR_TABLE } = op;
const SIMD = 0xfd;
const LAST_SATURATING_CONVERSION = op.prefixed(0xfc, 0x07);
const ADDED_LABELS = 3;
/** An invalid label must not wrap around to one that was added. */
const NO_SUCH_LABEL = 2 ** 31;

/** The one-byte opcodes that need no attention: not loops, calls, exceptions, tables, growth or references. */
const IS_SIMPLE = new Uint8Array(256).fill(1, 0x00, 0x06).fill(1, op.END, op.CALL).fill(1, 0x1a, 0x1d);
IS_SIMPLE.fill(1, op.LOCAL_GET, op.GLOBAL_SET + 1)
  .fill(1, 0x28, op.MEMORY_SIZE)
  .fill(1, op.I32_CONST, 0xc5);
IS_SIMPLE[op.LOOP] = 0;

export interface LoopCheck {
  /** Leaves a condition on the stack. */
  readonly isDue: op.Code;
  readonly settle: op.Code;
}

/** How many the function and the module had before any were added. */
export interface Variables {
  readonly locals: number;
  readonly globals: number;
}

/** Given a `loop`, returns the replacement for all of it and moves past its end. If it is not tight, does neither. */
export function rewriteTightLoop(loop: Instructions, check: LoopCheck, variables: Variables): op.Code | undefined {
  const type = loop.bytes[loop.start + 1] as number;
  const mayHaveParameters = type < op.NO_RESULT || type > op.I32;
  if (mayHaveParameters) return undefined;
  const code = new Instructions(loop.bytes);
  code.at = loop.at;
  const body = copyBody(code, variables);
  if (!body) return undefined;
  loop.at = code.at;
  const turns = [op.LOOP, type, ...check.isDue, BR_IF, 1, ...body, BR, 2];
  const again = op.loop(BLOCK, op.NO_RESULT, turns, op.END, check.settle, BR, 0);
  return op.sequence(BLOCK, type, again, op.UNREACHABLE, op.END);
}

/** Up to and including its `end`, with the branches that leave it made to pass the added labels. */
function copyBody(code: Instructions, { locals, globals }: Variables): Uint8Array | undefined {
  const out = new Writer(256);
  const label = (target: number, depth: number): Writer =>
    out.u32(target > depth ? Math.min(target + ADDED_LABELS, NO_SUCH_LABEL) : target);
  for (let depth = 0; depth >= 0; ) {
    const opcode = code.next();
    const isSimple = opcode > 0xff ? opcode >> 16 === SIMD || opcode <= LAST_SATURATING_CONVERSION : IS_SIMPLE[opcode];
    const isVariable = opcode >= op.LOCAL_GET && opcode <= op.GLOBAL_SET;
    if (!isSimple || code.memory !== 0) return undefined;
    if (isVariable && code.index >= (opcode < op.GLOBAL_GET ? locals : globals)) return undefined;
    if (opcode === BR || opcode === BR_IF) {
      out.byte(opcode);
      label(code.index, depth);
    } else if (opcode === BR_TABLE) {
      code.at = code.start + 1;
      const count = code.u32();
      out.byte(opcode).u32(count);
      for (let done = 0; done <= count; done++) label(code.u32(), depth);
    } else {
      out.range(code.bytes, code.start, code.at);
    }
    depth += Number(opcode === BLOCK || opcode === IF) - Number(opcode === op.END);
  }
  return out.written;
}
