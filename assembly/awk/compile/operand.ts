// What has been parsed of an expression. Its last instruction waits until it is known how it will be used.

import { Bytes } from "forkless";
import { Instruction, Op, Place } from "../code";
import { addLiteral } from "../data/patterns";
import { fail } from "../errors";
import { emit, emitConstant } from "./emit";
import { Kind, Variable } from "./symbols";

export class Operand {
  place: Place = Place.Temporary;
  /** The variable or the array, for those places. */
  variable: Variable | null = null;
  /** The source of a /regular expression/ that stands alone. */
  pattern: Bytes | null = null;
  /** More than 1 for "(a, b)". */
  count: i32 = 1;

  static at(place: Place, variable: Variable | null = null): Operand {
    const operand = new Operand();
    operand.place = place;
    operand.variable = variable;
    return operand;
  }

  get isAssignable(): bool {
    return this.place !== Place.Temporary;
  }

  /** Leaves its value on the stack. */
  push(): void {
    const pattern = this.pattern;
    this.expectSingle();
    if (pattern) emitConstant(addLiteral(pattern), Op.MatchRecord);
    else if (this.place === Place.Variable) this.emit(Op.Variable);
    else if (this.place === Place.Element) this.emit(Op.Element);
    else if (this.place === Place.Field) this.emit(Op.Field);
    else if (this.place === Place.FieldCount) this.emit(Op.FieldCount);
  }

  /** As `push`, but /x/ stands for itself and not for a match with $0. */
  pushAsPattern(): void {
    const pattern = this.pattern;
    if (pattern) emitConstant(addLiteral(pattern));
    else this.push();
  }

  /** As `push`, but a bare name may be an array's. Returns its variable if it is one. */
  pushAsArgument(): Variable | null {
    const variable = this.place === Place.Variable ? this.variable : null;
    if (variable) emit(Op.Variable, 0, 0, variable.address);
    else this.push();
    return variable;
  }

  /** Writes an instruction that acts on its place. */
  emit(op: Op, mode: i32 = 0, count: i32 = 0): Instruction {
    const variable = this.variable;
    const kind = this.place === Place.Element ? Kind.Array : Kind.Scalar;
    const instruction = emit(op, mode, count, variable ? variable.useAs(kind).address : 0);
    instruction.place = <u8>this.place;
    return instruction;
  }

  private expectSingle(): void {
    if (this.count > 1) fail("syntax error: a list in parentheses has to be followed by 'in'");
  }
}
