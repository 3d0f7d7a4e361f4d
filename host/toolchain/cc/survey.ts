// What jumps.ts has to know of a function before it rewrites it.

import { refuse } from "../../engine/wasm/binary.js";
import * as op from "../../engine/wasm/code.js";
import { Instructions, readValueType } from "../../engine/wasm/instructions.js";
import type { FunctionType } from "../../engine/wasm/module.js";
import { BLOCK, IF } from "./opcodes.js";

export interface Survey {
  /** Of its parameters and then its locals. */
  readonly localTypes: readonly number[];
  readonly code: Uint8Array;
  /** How many calls of setjmp it has. These sites are numbered from 1. */
  readonly siteCount: number;
  /**
   * For each block or loop that has sites in it, by its offset: its stops. A stop is a site, or an inner block with
   * sites, and is given by the number of its first site.
   */
  readonly stops: ReadonlyMap<number, readonly number[]>;
  /** The locals that are set in more than one place. Only these can lose a value that a site needs. */
  readonly reassigned: readonly number[];
}

/** Stands for the offset of the outermost block. */
export const FUNCTION_BODY = -1;

export function survey({ parameters }: FunctionType, body: Uint8Array, mark: number): Survey {
  const head = new Instructions(body);
  const groups = head.list(() => Array<number>(head.u32()).fill(readValueType(head)));
  const localTypes = [...parameters, ...groups.flat()];
  const assignments = localTypes.map((_, local): number => (local < parameters.length ? 1 : 0));
  const code = new Instructions(head.rest());
  const stops = new Map<number, number[]>();
  const open = [FUNCTION_BODY];
  let siteCount = 0;
  while (!code.done) {
    const opcode = code.next();
    if (opcode === BLOCK || opcode === op.LOOP || opcode === IF) open.push(code.start);
    else if (opcode === op.END) open.pop();
    else if (opcode === op.LOCAL_SET || opcode === op.LOCAL_TEE) (assignments[code.index] as number)++;
    else if (opcode === op.CALL && code.index === mark) addStop(stops, open, ++siteCount);
  }
  // LLVM writes no `if`. Only an optimiser that ran after it would.
  if ([...stops.keys()].some((offset) => code.bytes[offset] === IF)) refuse("it calls setjmp inside an `if` block");
  const reassigned = assignments.flatMap((count, local) => (count > 1 ? local : []));
  return { localTypes, code: code.bytes, siteCount, stops, reassigned };
}

/** A site is a stop in its own block. A block that had none before becomes a stop in the one around it. */
function addStop(stops: Map<number, number[]>, open: readonly number[], site: number): void {
  for (const construct of open.toReversed()) {
    const known = stops.get(construct);
    if (known) return void known.push(site);
    stops.set(construct, [site]);
  }
}
