// Opcodes, and a way to write short runs of instructions.
import { Writer } from "./binary.js";

export type Code = readonly number[];

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;
export const V128 = 0x7b;

export const UNREACHABLE = 0x00;
export const BLOCK = 0x02;
export const LOOP = 0x03;
export const IF = 0x04;
export const END = 0x0b;
export const BR = 0x0c;
export const BR_IF = 0x0d;
export const BR_TABLE = 0x0e;
export const RETURN = 0x0f;
export const CALL = 0x10;
export const CALL_INDIRECT = 0x11;
export const RETURN_CALL = 0x12;
export const RETURN_CALL_INDIRECT = 0x13;
export const LOCAL_GET = 0x20;
export const LOCAL_SET = 0x21;
export const LOCAL_TEE = 0x22;
export const GLOBAL_GET = 0x23;
export const GLOBAL_SET = 0x24;
export const MEMORY_SIZE = 0x3f;
export const MEMORY_GROW = 0x40;
export const I32_CONST = 0x41;
export const I32_LT_S = 0x48;
export const I32_GT_U = 0x4b;
export const I32_LE_U = 0x4d;
export const I32_ADD = 0x6a;
export const I32_SUB = 0x6b;
export const I32_AND = 0x71;
export const I32_SHR_U = 0x76;
export const REF_FUNC = 0xd2;
export const NO_RESULT = 0x40;

/** An opcode that follows a prefix byte. */
export function prefixed(prefix: number, opcode: number): number {
  return (prefix << 16) | opcode;
}

export function indexed(opcode: number, index: number): Code {
  return index < 0x80 ? [opcode, index] : [opcode, ...new Writer(8).u32(index).written];
}

export const call = (index: number): Code => indexed(CALL, index);
export const get = (local: number): Code => indexed(LOCAL_GET, local);
export const set = (local: number): Code => indexed(LOCAL_SET, local);
export const tee = (local: number): Code => indexed(LOCAL_TEE, local);
export const getGlobal = (global: number): Code => indexed(GLOBAL_GET, global);
export const setGlobal = (global: number): Code => indexed(GLOBAL_SET, global);
export const REPEAT_IF: Code = [BR_IF, 0];

/** Only for values from 0 to 2^31 - 1. */
export function constant(value: number): Code {
  const code = [I32_CONST];
  let rest = value;
  for (; rest >= 0x40; rest >>>= 7) code.push((rest & 0x7f) | 0x80);
  return [...code, rest];
}

export function sequence(...parts: (Code | number)[]): Code {
  // Not `flat`, which is slow enough to show in the rewrite of a large module.
  const code: number[] = [];
  for (const part of parts) {
    if (typeof part === "number") code.push(part);
    else for (const byte of part) code.push(byte);
  }
  return code;
}

/** Runs the parts if the value on the stack is not zero. */
export function when(...parts: (Code | number)[]): Code {
  return sequence(IF, NO_RESULT, ...parts, END);
}

export function loop(...parts: (Code | number)[]): Code {
  return sequence(LOOP, NO_RESULT, ...parts, END);
}
