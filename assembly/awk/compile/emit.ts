// Writing instructions. Jumps are relative, so a stretch of code can be moved.

import { Bytes } from "forkless";
import { Instruction, Op } from "../code";
import { Order } from "../data/convert";
import { Value } from "../data/value";
import { previousLine } from "./lexer";

const SIZE = <i32>offsetof<Instruction>();

/** No instruction pushes more than one value, so this bounds the stack that any one call needs. */
export let instructionCount = 0;

let code = new Bytes();
/** The last place that a jump goes to. What comes before it cannot be merged with what comes after. */
let barrier = 0;

export function emitInto(section: Bytes): void {
  code = section;
  label();
}

export function here(): i32 {
  return code.length / SIZE;
}

/** As `here`, for a place that will be jumped to. */
export function label(): i32 {
  barrier = here();
  return barrier;
}

/** The result is good until the next is emitted. */
export function emit(op: Op, mode: i32 = 0, count: i32 = 0, operand: i32 = 0): Instruction {
  const instruction = changetype<Instruction>(code.reserve(SIZE));
  code.length += SIZE;
  instructionCount++;
  instruction.op = <u8>op;
  instruction.mode = <u8>mode;
  instruction.discards = false;
  instruction.line = previousLine;
  instruction.operand = operand;
  instruction.count = count;
  return instruction;
}

export function emitConstant(value: Value, op: Op = Op.Constant): void {
  emit(op).constant = value;
}

/** Takes back the last instruction if it is `op` and nothing jumps past it. */
export function retract(op: Op): Instruction | null {
  if (lastOp() !== op) return null;
  code.length -= SIZE;
  return instructionAt(here());
}

export function emitPop(): void {
  const last = lastOp();
  if (last >= Op.Assign && last <= Op.Increment) instructionAt(here() - 1).discards = true;
  else emit(Op.Pop);
}

/** Like `emitJumpIf`, it returns the jump's place, for `aim` or `land`. */
export function emitJump(op: Op = Op.Jump, mode: i32 = 0): i32 {
  emit(op, mode);
  return here() - 1;
}

export function emitJumpIf(truth: bool): i32 {
  if (retract(Op.Not)) return emitJumpIf(!truth);
  const comparison = retract(Op.Compare);
  if (!comparison) return emitJump(Op.JumpIf, i32(truth));
  return emitJump(Op.JumpIfOrder, truth ? <i32>comparison.mode : <i32>comparison.mode ^ Order.Any);
}

export function aim(jump: i32, target: i32): void {
  instructionAt(jump).count = target - jump;
}

/** Makes a jump come here. */
export function land(jump: i32): void {
  aim(jump, label());
}

export function landAll(jumps: i32[]): void {
  for (let index = 0; index < jumps.length; index++) land(jumps[index]);
}

/** Code that was taken out, to be put back later. */
export class Fragment {
  private readonly instructions: Bytes;
  private readonly endsInLabel: bool;

  /** Takes all from `start` on. */
  constructor(start: i32) {
    this.instructions = code.slice(SIZE * start);
    this.endsInLabel = barrier === here();
    code.length = SIZE * start;
    label();
  }

  paste(): void {
    code.append(this.instructions);
    barrier = here() - i32(!this.endsInLabel);
  }
}

function instructionAt(index: i32): Instruction {
  return changetype<Instruction>(code.start).plus(index);
}

/** -1 if it cannot be merged with the next. */
function lastOp(): i32 {
  return here() > barrier ? <i32>instructionAt(here() - 1).op : -1;
}
