// Operators, by precedence climbing.

import { Arithmetic, Op, Redirection } from "../code";
import { Order } from "../data/convert";
import { numberValue } from "../data/value";
import { fail } from "../errors";
import { emit, emitConstant, emitJump, emitJumpIf, land, landAll, retract } from "./emit";
import { accept, acceptWithNewlines, advance, expect, skipNewlines, token } from "./lexer";
import { Operand } from "./operand";
import { parseArrayName, parseGetline, parsePrimary, startsPrimary } from "./primaries";

/** Far more than a person writes, and far less than the stack holds. */
const DEEPEST = 400;
/** In the order of Arithmetic. */
const ARITHMETIC = "+-*/%^";

export enum Level {
  None,
  Conditional,
  Or,
  And,
  Membership,
  Match,
  Comparison,
  Pipe,
  Concatenation,
  Sum,
  Product,
  Sign,
  Power,
}

let depth = 0;
/** Among the arguments of print, ">" and "|" redirect. */
let isInPrint = false;

/** Returns what it was before. */
export function setInPrint(value: bool): bool {
  const before = isInPrint;
  isInPrint = value;
  return before;
}

export function descend(): void {
  if (++depth > DEEPEST) fail(`the program is nested more than ${DEEPEST} deep`);
}

export function ascend(): void {
  depth--;
}

export function parseValue(least: Level = Level.Conditional): void {
  parseExpression(least).push();
}

/** Takes in the operators of level `least` and above. */
export function parseExpression(least: Level = Level.Conditional): Operand {
  descend();
  let left = parseUnary();
  for (let level = levelOfToken(); level >= least; level = levelOfToken()) {
    left.push();
    parseOperation(level);
    left = new Operand();
  }
  ascend();
  return left;
}

/** Whether it found and compiled a "!", "-" or "+". `parseOperand` reads what that applies to. */
export function parseSigned(parseOperand: () => void): bool {
  const op = token === "!" ? Op.Not : token === "-" ? Op.Negate : token === "+" ? Op.ToNumber : -1;
  if (op < 0) return false;
  advance();
  parseOperand();
  emit(op);
  return true;
}

function parseUnary(): Operand {
  if (parseSigned((): void => parseValue(Level.Sign))) return new Operand();
  const operand = parsePrimary();
  if (!operand.isAssignable) return operand;
  const arithmetic = token.length === 2 && token.endsWith("=") ? ARITHMETIC.indexOf(token.charAt(0)) : -1;
  if (token === "++" || token === "--") {
    operand.emit(Op.Increment, 1, token === "++" ? 1 : -1);
    advance();
  } else if (token === "=" || arithmetic >= 0) {
    advance();
    skipNewlines();
    parseValue();
    if (arithmetic >= 0) operand.emit(Op.Update, arithmetic);
    else emitAssignment(operand);
  } else {
    return operand;
  }
  return new Operand();
}

function emitAssignment(target: Operand): void {
  const concatenation = retract(Op.Concatenate);
  if (concatenation) target.emit(Op.AssignJoined, 0, concatenation.count);
  else target.emit(Op.Assign);
}

function levelOfToken(): Level {
  const arithmetic = ARITHMETIC.indexOf(token);
  if (token.length === 1 && arithmetic >= 0) {
    return arithmetic === Arithmetic.Power ? Level.Power : arithmetic > Arithmetic.Subtract ? Level.Product : Level.Sum;
  }
  if (isInPrint && (token === ">" || token === "|")) return Level.None;
  if (ordersOfToken()) return Level.Comparison;
  if (token === "?") return Level.Conditional;
  if (token === "||") return Level.Or;
  if (token === "&&") return Level.And;
  if (token === "in") return Level.Membership;
  if (token === "~" || token === "!~") return Level.Match;
  if (token === "|") return Level.Pipe;
  return token === "!" || startsPrimary() ? Level.Concatenation : Level.None;
}

function ordersOfToken(): i32 {
  if (token === "<") return Order.Less;
  if (token === "<=") return Order.Less | Order.Equal;
  if (token === "==") return Order.Equal;
  if (token === "!=") return Order.Any ^ Order.Equal;
  if (token === ">=") return Order.Greater | Order.Equal;
  return token === ">" ? Order.Greater : 0;
}

/** The left operand is on the stack. */
function parseOperation(level: Level): void {
  if (level === Level.Conditional) parseConditional();
  else if (level === Level.Or || level === Level.And) parseLogical(level);
  else if (level === Level.Concatenation) parseConcatenation();
  else if (level === Level.Match) parseMatch();
  else if (accept("in")) emit(Op.Has, 0, 0, parseArrayName());
  else if (accept("|")) parseGetline(Redirection.Command);
  else parseBinary(level);
}

function parseBinary(level: Level): void {
  const mode = level === Level.Comparison ? ordersOfToken() : ARITHMETIC.indexOf(token);
  advance();
  parseValue(level === Level.Power ? level : level + 1);
  emit(level === Level.Comparison ? Op.Compare : Op.Calculate, mode);
}

function parseMatch(): void {
  const isNegated = token === "!~";
  advance();
  parseExpression(Level.Match + 1).pushAsPattern();
  emit(Op.Match);
  if (isNegated) emit(Op.Not);
}

function parseConcatenation(): void {
  let count = 1;
  for (; levelOfToken() === Level.Concatenation; count++) parseValue(Level.Sum);
  emit(Op.Concatenate, 0, count);
}

function parseConditional(): void {
  const toElse = emitJumpIf(false);
  acceptWithNewlines("?");
  parseValue();
  const toEnd = emitJump();
  skipNewlines();
  expect(":");
  skipNewlines();
  land(toElse);
  parseValue();
  land(toEnd);
}

function parseLogical(level: Level): void {
  const decisive = level === Level.Or;
  const shortcuts = [emitJumpIf(decisive)];
  while (acceptWithNewlines(decisive ? "||" : "&&")) {
    parseValue(level + 1);
    shortcuts.push(emitJumpIf(decisive));
  }
  emitConstant(numberValue(f64(!decisive)));
  const toEnd = emitJump();
  landAll(shortcuts);
  emitConstant(numberValue(f64(decisive)));
  land(toEnd);
}
