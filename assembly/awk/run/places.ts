// Reading and changing what an instruction's `place` names. `selector` is the cell with its subscript or field number.

import { Instruction, Place } from "../code";
import { fieldCount, getField, setField, setFieldCount } from "../data/record";
import { keyIn, tableOf } from "../data/table";
import { Cell, numberValue, release, retain, toNumber, Value } from "../data/value";
import { variableAt } from "./stack";

/** Null for a place that needs more than a load or a store. */
export function cellOfPlace(instruction: Instruction, selector: Cell): Cell | null {
  const variable = variableAt(instruction.operand);
  if (instruction.place === Place.Variable) return variable;
  if (instruction.place === Place.Element) return tableOf(variable.value).cellFor(keyIn(selector));
  return instruction.place === Place.Temporary ? selector : null;
}

export function readPlace(instruction: Instruction, selector: Cell): Value {
  const cell = cellOfPlace(instruction, selector);
  if (cell) return retain(cell.value);
  if (instruction.place === Place.FieldCount) return numberValue(fieldCount());
  return getField(instruction.place === Place.Field ? selector.number : 0);
}

/** It takes over the caller's reference. */
export function writePlace(instruction: Instruction, selector: Cell, value: Value): void {
  const cell = cellOfPlace(instruction, selector);
  if (cell) {
    cell.set(value);
  } else if (instruction.place === Place.FieldCount) {
    setFieldCount(toNumber(value));
    release(value);
  } else {
    setField(instruction.place === Place.Field ? selector.number : 0, value);
  }
}
