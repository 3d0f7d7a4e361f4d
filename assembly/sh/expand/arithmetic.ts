// Arithmetic expansion: C's operators on 64-bit integers, evaluated while they are parsed.

import { integer, skipSpace } from "../../lib/integers";
import { Char, endOfName, isDigit } from "../characters";
import { bashOnly, fail, isTooDeep } from "../report";
import { Option, shell } from "../state";
import { assign, variable } from "../variables";
import { currentValue } from "./parameters";

/** An operator is its character. One of two characters has the second in its next byte, as these do. */
enum Operator {
  Or = 0x7c7c,
  And = 0x2626,
  Equal = 0x3d3d,
  Unequal = 0x3d21,
  AtMost = 0x3d3c,
  AtLeast = 0x3d3e,
  ShiftLeft = 0x3c3c,
  ShiftRight = 0x3e3e,
}

export function evaluate(text: string): i64 {
  return new Evaluator(text).whole();
}

/** 0 if it is no binary operator. */
function precedenceOf(operator: i32): i32 {
  if (operator === Char.Star || operator === Char.Slash || operator === Char.Percent) return 10;
  if (operator === Char.Plus || operator === Char.Minus) return 9;
  if (operator === Operator.ShiftLeft || operator === Operator.ShiftRight) return 8;
  if (operator === Char.Less || operator === Char.Greater) return 7;
  if (operator === Operator.AtMost || operator === Operator.AtLeast) return 7;
  if (operator === Operator.Equal || operator === Operator.Unequal) return 6;
  if (operator === Char.Ampersand) return 5;
  if (operator === Char.Caret) return 4;
  if (operator === Char.Bar) return 3;
  return operator === Operator.And ? 2 : i32(operator === Operator.Or);
}

function widthOf(operator: i32): i32 {
  return operator > 0xff ? 2 : 1;
}

function apply(operator: i32, left: i64, right: i64): i64 {
  if (operator === Char.Plus) return left + right;
  if (operator === Char.Minus) return left - right;
  if (operator === Char.Star) return left * right;
  // Dividing the least integer by -1 would trap.
  if (operator === Char.Slash) return right === -1 ? -left : left / right;
  if (operator === Char.Percent) return left % right;
  if (operator === Char.Less) return i64(left < right);
  if (operator === Char.Greater) return i64(left > right);
  if (operator === Operator.AtMost) return i64(left <= right);
  if (operator === Operator.AtLeast) return i64(left >= right);
  if (operator === Operator.Equal) return i64(left === right);
  if (operator === Operator.Unequal) return i64(left !== right);
  if (operator === Operator.ShiftLeft) return left << right;
  if (operator === Operator.ShiftRight) return left >> right;
  if (operator === Char.Ampersand) return left & right;
  if (operator === Char.Caret) return left ^ right;
  if (operator === Char.Bar) return left | right;
  return i64(operator === Operator.And ? left !== 0 && right !== 0 : left !== 0 || right !== 0);
}

/** Each step takes `isLive`, which is false in an operand that is parsed but not evaluated. */
class Evaluator {
  private readonly text: string;
  private at: i32 = 0;

  constructor(text: string) {
    this.text = text;
  }

  whole(): i64 {
    const value = this.peek() === Char.End ? 0 : this.assignment(true);
    return this.peek() === Char.End ? value : this.expected("an operator");
  }

  private peek(): i32 {
    this.at = skipSpace(this.text, this.at);
    return shell.unwinding ? Char.End : this.text.charCodeAt(this.at);
  }

  private accept(code: i32): bool {
    const matches = this.peek() === code;
    if (matches) this.at++;
    return matches;
  }

  private peekOperator(): i32 {
    const first = this.peek();
    if (<u32>first > 0x7f) return 0;
    const pair = first | (this.text.charCodeAt(this.at + 1) << 8);
    return pair > 0xff && precedenceOf(pair) ? pair : first;
  }

  private assignment(isLive: bool): i64 {
    this.peek();
    const start = this.at;
    const end = endOfName(this.text, start);
    this.at = end;
    const operator = end > start ? this.peekOperator() : 0;
    const isCompound = precedenceOf(operator) > 0 && this.text.charCodeAt(this.at + widthOf(operator)) === Char.Equals;
    if (operator !== Char.Equals && !isCompound) {
      this.at = start;
      return this.conditional(isLive);
    }
    this.at += isCompound ? widthOf(operator) + 1 : 1;
    const name = this.text.substring(start, end);
    const right = isTooDeep() ? 0 : this.assignment(isLive);
    if (!isLive) return 0;
    const value = isCompound ? this.combine(operator, this.read(name), right) : right;
    assign(name, value.toString());
    return value;
  }

  private conditional(isLive: bool): i64 {
    const condition = this.binary(1, isLive);
    if (!this.accept(Char.Question)) return condition;
    const whenTrue = this.assignment(isLive && condition !== 0);
    if (!this.accept(Char.Colon)) return this.expected('":"');
    const whenFalse = this.conditional(isLive && condition === 0);
    return condition !== 0 ? whenTrue : whenFalse;
  }

  private binary(lowest: i32, isLive: bool): i64 {
    let left = this.unary(isLive);
    for (let operator = this.peekOperator(); precedenceOf(operator) >= lowest; operator = this.peekOperator()) {
      this.at += widthOf(operator);
      const isDecided = operator === (left !== 0 ? Operator.Or : Operator.And);
      const right = this.binary(precedenceOf(operator) + 1, isLive && !isDecided);
      left = isLive ? this.combine(operator, left, right) : 0;
    }
    return left;
  }

  private combine(operator: i32, left: i64, right: i64): i64 {
    const divides = operator === Char.Slash || operator === Char.Percent;
    return divides && right === 0 ? this.refuse("division by zero") : apply(operator, left, right);
  }

  private unary(isLive: bool): i64 {
    if (isTooDeep()) return 0;
    const code = this.peek();
    const start = this.at;
    if (isDigit(code)) {
      integer.scan(this.text, start, true);
      this.at = integer.end;
      return integer.value;
    }
    this.at = endOfName(this.text, start);
    if (this.at > start) return isLive ? this.read(this.text.substring(start, this.at)) : 0;
    if (this.accept(Char.Plus)) return this.unary(isLive);
    if (this.accept(Char.Minus)) return -this.unary(isLive);
    if (this.accept(Char.Tilde)) return ~this.unary(isLive);
    if (this.accept(Char.Bang)) return i64(this.unary(isLive) === 0);
    if (!this.accept(Char.OpenParenthesis)) return this.expected("a number");
    const value = this.assignment(isLive);
    return this.accept(Char.CloseParenthesis) ? value : this.expected('")"');
  }

  private read(name: string): i64 {
    const value = currentValue(variable(name));
    if (value === null) return shell.has(Option.NoUnset) ? this.refuse(`${name}: parameter not set`) : 0;
    if (integer.scanWhole(value, true)) return integer.value;
    return skipSpace(value, 0) === value.length ? 0 : this.refuse(`${name} is "${value}", which is not an integer`);
  }

  private expected(what: string): i64 {
    const text = this.text;
    if (text.includes("**")) return this.refuse(bashOnly("the operator **"));
    if (text.includes("++") || text.includes("--")) return this.refuse(bashOnly("counting with ++ or --"));
    if (text.charAt(this.at) === ",") return this.refuse(bashOnly("the comma operator"));
    if (text.charAt(this.at) === "#") return this.refuse(bashOnly("BASE#NUMBER"));
    return this.refuse(`expected ${what} at ${this.at < text.length ? `"${text.substring(this.at)}"` : "the end"}`);
  }

  private refuse(message: string): i64 {
    if (!shell.unwinding) fail(`$((${this.text})): ${message}`);
    return 0;
  }
}
