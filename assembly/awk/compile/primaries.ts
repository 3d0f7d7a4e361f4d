// What operators apply to: constants, variables, fields, groups, calls and getline.

import { Builtin, Op, Place, Redirection } from "../code";
import { textFromBytes } from "../data/text";
import { EMPTY, numberValue, stringValue } from "../data/value";
import { fail } from "../errors";
import { emit, emitConstant } from "./emit";
import { ascend, descend, Level, parseExpression, parseSigned, parseValue, setInPrint } from "./expressions";
import {
  accept,
  acceptWithNewlines,
  advance,
  BUILTIN_NAME,
  expect,
  FUNCTION_NAME,
  NAME,
  NUMBER,
  rereadAsPattern,
  skipNewlines,
  spelling,
  TEXT,
  takeName,
  token,
  tokenLine,
  tokenNumber,
  tokenText,
  unexpected,
} from "./lexer";
import { Operand } from "./operand";
import { builtinNamed, parameterOf } from "./signatures";
import { Kind, routineNamed, variableNamed } from "./symbols";

/** A slash does not count, since after an operand it divides. */
export function startsPrimary(): bool {
  if (token === NUMBER || token === TEXT || token === NAME || token === FUNCTION_NAME) return true;
  return token === BUILTIN_NAME || token === "$" || token === "(" || token === "++" || token === "--";
}

export function parsePrimary(): Operand {
  if (token === NAME) return parseVariable();
  if (token === "$") return parseField();
  if (token === "(") return parseGroup();
  const operand = new Operand();
  if (token === FUNCTION_NAME) parseCall();
  else if (token === BUILTIN_NAME) parseBuiltin();
  else if (token === "getline") parseGetline(Redirection.None);
  else if (token === "++" || token === "--") parseIncrement();
  else parseConstant(operand);
  return operand;
}

/** Returns the array's address. */
export function parseArrayName(): i32 {
  return variableNamed(takeName()).useAs(Kind.Array).address;
}

/** After "[". */
export function parseSubscript(): void {
  joinSubscripts(parseList("]"));
}

/** For Redirection.Command, the command is on the stack. */
export function parseGetline(redirection: Redirection): void {
  expect("getline");
  const target = token === NAME || token === "$" ? parsePrimary() : Operand.at(Place.Record);
  const readsFile = redirection === Redirection.None && accept("<");
  if (readsFile) parseValue(Level.Sum);
  target.emit(Op.Getline, readsFile ? Redirection.File : redirection);
}

function parseConstant(operand: Operand): void {
  if (token === NUMBER) emitConstant(numberValue(tokenNumber()));
  else if (token === TEXT) emitConstant(stringValue(textFromBytes(tokenText())));
  else if (token === "/" || token === "/=") operand.pattern = rereadAsPattern();
  else unexpected("an expression");
  advance();
}

function parseVariable(): Operand {
  const name = takeName();
  if (name === "NF") return Operand.at(Place.FieldCount);
  const variable = variableNamed(name);
  if (!accept("[")) return Operand.at(Place.Variable, variable);
  parseSubscript();
  return Operand.at(Place.Element, variable);
}

function parseField(): Operand {
  advance();
  parseFieldNumber();
  return Operand.at(Place.Field);
}

function parseFieldNumber(): void {
  descend();
  if (!parseSigned(parseFieldNumber)) parsePrimary().push();
  ascend();
}

function parseIncrement(): void {
  const step = token === "++" ? 1 : -1;
  advance();
  if (token !== NAME && token !== "$") unexpected("a variable or a field");
  parsePrimary().emit(Op.Increment, 0, step);
}

function parseGroup(): Operand {
  advance();
  const group = new Operand();
  group.count = parseList(")");
  if (group.count === 1 || !accept("in")) return group;
  joinSubscripts(group.count);
  emit(Op.Has, 0, 0, parseArrayName());
  return new Operand();
}

/** Pushes one or more values, and returns how many. */
function parseList(closer: string): i32 {
  const wasInPrint = setInPrint(false);
  let count = 1;
  for (parseValue(); acceptWithNewlines(","); count++) parseValue();
  closeList(closer, wasInPrint);
  return count;
}

function closeList(closer: string, wasInPrint: bool): void {
  skipNewlines();
  expect(closer);
  setInPrint(wasInPrint);
}

function joinSubscripts(count: i32): void {
  if (count > 1) emit(Op.JoinSubscripts, 0, count);
}

/** Steps over the comma before any argument but the first. */
function hasArgument(index: i32): bool {
  if (index > 0) return acceptWithNewlines(",");
  skipNewlines();
  return token !== ")";
}

function parseCall(): void {
  const routine = routineNamed(spelling, tokenLine);
  advance();
  expect("(");
  const wasInPrint = setInPrint(false);
  let count = 0;
  for (; hasArgument(count); count++) {
    const line = tokenLine;
    const variable = parseExpression().pushAsArgument();
    routine.arguments.push({ variable, position: count, line });
  }
  closeList(")", wasInPrint);
  emit(Op.Call, 0, count, routine.index);
}

function parseBuiltin(): void {
  const name = spelling;
  const builtin = builtinNamed(name);
  let target = Operand.at(Place.Record);
  let count = 0;
  advance();
  if (builtin !== Builtin.Length || token === "(") {
    expect("(");
    const wasInPrint = setInPrint(false);
    for (; hasArgument(count); count++) {
      const parameter = parameterOf(builtin, count);
      if (parameter === "") fail(`too many arguments for '${name}'`);
      if (parameter === "P") target = parseTarget();
      else parseArgument(parameter);
    }
    if (token === ")" && parameterOf(builtin, count) >= "a") fail(`too few arguments for '${name}'`);
    closeList(")", wasInPrint);
  }
  if (builtin >= Builtin.Sub) target.emit(Op.Substitute, i32(builtin === Builtin.Gsub));
  else emit(Op.Builtin, builtin, count);
}

function parseTarget(): Operand {
  const target = parseExpression();
  if (!target.isAssignable) target.push();
  return target;
}

function parseArgument(parameter: string): void {
  if (parameter === "a") {
    emit(Op.Variable, 0, 0, parseArrayName());
    return;
  }
  const operand = parseExpression();
  const pattern = operand.pattern;
  if (parameter === "S" && pattern && pattern.length === 0) emitConstant(stringValue(EMPTY.retain()));
  else if (parameter === "S" || parameter === "r") operand.pushAsPattern();
  else if (parameter === "X") operand.pushAsArgument();
  else operand.push();
}
