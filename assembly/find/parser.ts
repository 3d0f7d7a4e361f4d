import { NEWLINE } from "../lib/characters";
import { die } from "../lib/diagnostics";
import { Print } from "./actions";
import { Chain, Expression, Negation, Operator } from "./expression";
import { Primaries } from "./primaries";

const DEEPEST = 200;

/** The operators of an expression. */
export class Parser extends Primaries {
  private depth: i32 = 0;

  /** With the -print that is implied if it has no action. */
  parse(): Expression {
    const print = new Print(NEWLINE);
    if (this.ended) return print;
    const expression = this.chain(Operator.Comma);
    if (!this.ended) die("there is a ')' with no '('");
    this.checkCombination();
    return this.hasAction ? expression : new Chain(Operator.And, [expression, print]);
  }

  private accept(word: string, synonym: string = word): bool {
    const isNext = !this.ended && (this.words[this.at] === word || this.words[this.at] === synonym);
    if (isNext) this.at++;
    return isNext;
  }

  private get startsOperand(): bool {
    return !this.ended && ![")", ",", "-o", "-or", "-a", "-and"].includes(this.words[this.at]);
  }

  private continues(operator: Operator): bool {
    if (operator === Operator.And) return this.accept("-a", "-and") || this.startsOperand;
    return operator === Operator.Or ? this.accept("-o", "-or") : this.accept(",");
  }

  private chain(operator: Operator): Expression {
    const operands: Expression[] = [];
    do operands.push(operator === Operator.And ? this.operand() : this.chain(operator + 1));
    while (this.continues(operator));
    if (operands.length === 1) return operands[0];
    return new Chain(operator, operands);
  }

  private operand(): Expression {
    let isNegated = false;
    while (this.accept("!", "-not")) isNegated = !isNegated;
    if (this.ended) die(`expected an expression after '${this.words[this.at - 1]}'`);
    if (!this.startsOperand) die(`expected an expression before '${this.words[this.at]}'`);
    const operand = this.accept("(") ? this.group() : this.primary();
    return isNegated ? <Expression>new Negation(operand) : operand;
  }

  private group(): Expression {
    if (++this.depth > DEEPEST) die(`parentheses are nested more than ${DEEPEST} deep`);
    const inner = this.chain(Operator.Comma);
    if (!this.accept(")")) die("there is a '(' with no ')'");
    this.depth--;
    return inner;
  }
}
