// A fuel check can park, so Asyncify has to instrument each function that has one, and each of its callers. Most small
// functions can do without: they have no loop, and soon return or reach a function that does have a check.

import type { Instrumenter } from "../engine/wasm/bodies.js";
import * as op from "../engine/wasm/code.js";
import { ModuleEditor } from "../engine/wasm/editor.js";
import type { ParsedModule } from "../engine/wasm/module.js";

/** The most bytes of code that a call may run without meeting a check. */
const LONGEST_UNCHECKED = 1024;

interface Outline {
  readonly size: number;
  readonly callees: number[];
  /** False if it has a loop or an indirect call. */
  isStraight: boolean;
}

export async function briefFunctions(module: ParsedModule): Promise<number[]> {
  const outlines = await outlinesOf(module);
  /** How much each may run before a check: 0 if it has its own. */
  const lengths = new Map<number, number>();
  const visiting = new Set<number>();

  function lengthOf(index: number): number {
    const outline = outlines.get(index);
    const mustCheck = !outline?.isStraight || visiting.has(index) || visiting.size > LONGEST_UNCHECKED;
    if (mustCheck) lengths.set(index, 0);
    if (!outline || lengths.has(index)) return lengths.get(index) ?? 0;
    visiting.add(index);
    const length = outline.callees.reduce((sum, callee) => sum + lengthOf(callee), outline.size);
    visiting.delete(index);
    // If it has turned out to be recursive, that is settled already.
    if (!lengths.has(index)) lengths.set(index, length <= LONGEST_UNCHECKED ? length : 0);
    return lengths.get(index) ?? 0;
  }

  return [...outlines.keys()].filter((index) => lengthOf(index) > 0);
}

async function outlinesOf(module: ParsedModule): Promise<Map<number, Outline>> {
  const outlines = new Map<number, Outline>();
  let current: Outline;
  const reader: Instrumenter = {
    begin({ index, size }) {
      current = { size, callees: [], isStraight: true };
      outlines.set(index, current);
    },
    visit({ opcode, index }) {
      if (opcode === op.CALL) current.callees.push(index);
      else if (opcode === op.LOOP || opcode === op.CALL_INDIRECT) current.isStraight = false;
      return undefined;
    },
    end: () => ({ i32Locals: 0, prologue: [] }),
  };
  await new ModuleEditor(module, {}).finish(reader, {});
  return outlines;
}
