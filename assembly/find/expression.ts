import { Walker } from "../lib/files/walker";

export abstract class Expression {
  abstract holds(file: Walker): bool;
}

export class Constant extends Expression {
  constructor(private readonly value: bool) {
    super();
  }

  holds(_file: Walker): bool {
    return this.value;
  }
}

export class Negation extends Expression {
  constructor(private readonly operand: Expression) {
    super();
  }

  holds(file: Walker): bool {
    return !this.operand.holds(file);
  }
}

/** From the loosest to the tightest. */
export enum Operator {
  Comma = 0,
  Or = 1,
  And = 2,
}

/** Operands in a row, so that a long expression is not a deep one. */
export class Chain extends Expression {
  constructor(
    private readonly operator: Operator,
    private readonly operands: Expression[],
  ) {
    super();
  }

  holds(file: Walker): bool {
    let result = true;
    for (let index = 0; index < this.operands.length; index++) {
      result = this.operands[index].holds(file);
      if (this.operator === (result ? Operator.Or : Operator.And)) break;
    }
    return result;
  }
}
