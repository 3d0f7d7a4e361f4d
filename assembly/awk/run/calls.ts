// Calls of the program's own functions, and loops over arrays.

import { Instruction } from "../code";
import { instructionCount } from "../compile/emit";
import { Kind, routines } from "../compile/symbols";
import { toText } from "../data/convert";
import { newTable, Table, tableOf } from "../data/table";
import { ABSENT, release, retain, stringValue, TABLE, tagOf, UNSET } from "../data/value";
import { fail } from "../errors";
import { closeFrame, dropAll, openFrame, peek, pop, push, reserve } from "./stack";

const DEEPEST = 250_000;

let depth = 0;

/** The arguments are on the stack. Returns the function's first instruction. */
export function enter(call: Instruction): Instruction {
  const routine = unchecked(routines[call.operand]);
  const parameters = routine.parameters;
  if (++depth > DEEPEST) fail(`calls of '${routine.name}' are nested more than ${DEEPEST} deep`);
  reserve(parameters.length + instructionCount);
  for (let index = call.count; index < parameters.length; index++) {
    push(unchecked(parameters[index]).kind === Kind.Array ? newTable() : UNSET);
  }
  openFrame(changetype<usize>(call));
  return changetype<Instruction>(routine.code.start);
}

/** Returns the instruction after the call. */
export function leave(): Instruction {
  const call = changetype<Instruction>(closeFrame());
  for (let index = unchecked(routines[call.operand]).parameters.length - 1; index >= 0; index--) {
    const value = pop();
    // An array that was passed in is the caller's.
    if (tagOf(value) === TABLE && index >= call.count) tableOf(value).dispose();
    else release(value);
  }
  depth--;
  return call.plus(1);
}

/** Leaves every function and loop, for next and exit. */
export function unwind(): void {
  while (depth > 0) leave();
  dropAll();
}

/** A loop works on a copy of the keys, so its body is free to change the array. */
export function pushKeys(table: Table): void {
  reserve(table.count + instructionCount);
  for (let index = table.used - 1; index >= 0; index--) {
    if (table.keyAt(index) !== ABSENT) push(retain(table.keyAt(index)));
  }
  push(table.count);
}

/** Moves the next key above the count, as a string. Returns false if there is none. */
export function takeKey(): bool {
  if (peek().value === 0) return false;
  const left = pop() - 1;
  const key = pop();
  push(left);
  push(stringValue(toText(key)));
  release(key);
  return true;
}
