import { Op, Redirection } from "../code";
import { UNSET } from "../data/value";
import { fail } from "../errors";
import { aim, emit, emitConstant, emitJump, emitJumpIf, emitPop, Fragment, label, land, landAll } from "./emit";
import { ascend, descend, parseExpression, parseValue, setInPrint } from "./expressions";
import {
  accept,
  acceptWithNewlines,
  advance,
  END_OF_PROGRAM,
  expect,
  NAME,
  NEWLINE,
  rewind,
  skipNewlines,
  token,
  tokenLine,
  tokenStart,
  unexpected,
} from "./lexer";
import { parseArrayName, parsePrimary, parseSubscript } from "./primaries";

export enum Context {
  Rule,
  BeginOrEnd,
  Function,
}

class Loop {
  readonly breaks: i32[] = [];
  readonly continues: i32[] = [];
}

let context = Context.Rule;
let innermost: Loop | null = null;

export function parseAction(within: Context): void {
  context = within;
  parseBlock();
}

export function skipTerminators(): void {
  while (accept(";") || accept(NEWLINE));
}

export function endsStatement(): bool {
  return token === ";" || token === NEWLINE || token === "}" || token === END_OF_PROGRAM;
}

function parseBlock(): void {
  expect("{");
  for (skipTerminators(); token !== "}" && token !== END_OF_PROGRAM; skipTerminators()) parseStatement();
  expect("}");
}

function parseStatement(): void {
  descend();
  skipNewlines();
  if (token === "{") parseBlock();
  else if (accept("if")) parseIf();
  else if (accept("while")) parseWhile();
  else if (accept("for")) parseFor();
  else if (!accept(";")) parseTerminated();
  ascend();
}

function parseTerminated(): void {
  if (accept("do")) parseDo();
  else if (token === "break" || token === "continue") parseLoopJump();
  else if (token === "next" || token === "nextfile") parseNext();
  else if (token === "return") parseReturn();
  else if (accept("exit")) emit(Op.Exit, 0, i32(parseOptionalValue()));
  else parseSimple();
  if (!endsStatement()) unexpected("the end of the statement");
}

function parseSimple(): void {
  if (accept("print")) parsePrint(Op.Print);
  else if (accept("printf")) parsePrint(Op.Printf);
  else if (accept("delete")) parseDelete();
  else parseForEffect();
}

function parseForEffect(): void {
  parseValue();
  emitPop();
}

function parseOptionalValue(): bool {
  if (endsStatement()) return false;
  parseValue();
  return true;
}

function parseCondition(): void {
  expect("(");
  parseValue();
  expect(")");
}

/** A chain of "else if" does not count as nesting. */
function parseIf(): void {
  const toEnd: i32[] = [];
  for (let isChained = true; isChained; ) {
    parseCondition();
    const toElse = emitJumpIf(false);
    parseStatement();
    skipTerminators();
    const hasElse = acceptWithNewlines("else");
    if (hasElse) toEnd.push(emitJump());
    land(toElse);
    isChained = hasElse && accept("if");
    if (hasElse && !isChained) parseStatement();
  }
  landAll(toEnd);
}

/** Returns its breaks. */
function parseBody(): i32[] {
  const outer = innermost;
  const loop = new Loop();
  innermost = loop;
  parseStatement();
  innermost = outer;
  landAll(loop.continues);
  return loop.breaks;
}

/** The condition goes after the body, where it takes one jump a turn. */
function parseLoop(condition: Fragment | null, step: Fragment | null): void {
  const toCondition = emitJump();
  const body = label();
  const breaks = parseBody();
  if (step) step.paste();
  if (condition) {
    land(toCondition);
    condition.paste();
  } else {
    aim(toCondition, body);
  }
  aim(condition ? emitJumpIf(true) : emitJump(), body);
  landAll(breaks);
}

function parseAside(parse: () => void): Fragment {
  const start = label();
  parse();
  return new Fragment(start);
}

function parseWhile(): void {
  parseLoop(parseAside(parseCondition), null);
}

function parseDo(): void {
  const body = label();
  const breaks = parseBody();
  skipTerminators();
  expect("while");
  parseCondition();
  aim(emitJumpIf(true), body);
  landAll(breaks);
}

function parseFor(): void {
  expect("(");
  if (isAtForIn()) {
    parseForIn();
    return;
  }
  if (token !== ";") parseSimple();
  expect(";");
  skipNewlines();
  const condition: Fragment | null = token === ";" ? null : parseAside((): void => parseValue());
  expect(";");
  skipNewlines();
  const step: Fragment | null = token === ")" ? null : parseAside(parseSimple);
  expect(")");
  parseLoop(condition, step);
}

function isAtForIn(): bool {
  const start = tokenStart;
  const line = tokenLine;
  const isFound = accept(NAME) && accept("in") && accept(NAME) && token === ")";
  rewind(start, line);
  return isFound;
}

function parseForIn(): void {
  const variable = parsePrimary();
  expect("in");
  emit(Op.Keys, 0, 0, parseArrayName());
  expect(")");
  const next = emitJump(Op.NextKey);
  variable.emit(Op.Assign);
  emitPop();
  const breaks = parseBody();
  aim(emitJump(), next);
  land(next);
  landAll(breaks);
  emit(Op.DropKeys);
}

function parseLoopJump(): void {
  const loop = innermost;
  if (!loop) fail(`'${token}' is not inside a loop`);
  else (token === "break" ? loop.breaks : loop.continues).push(emitJump());
  advance();
}

function parseNext(): void {
  const op = token === "next" ? Op.Next : Op.NextFile;
  if (context === Context.BeginOrEnd) fail(`'${token}' cannot be used in BEGIN or END`);
  advance();
  emit(op);
}

function parseReturn(): void {
  if (context !== Context.Function) fail("'return' is not inside a function");
  advance();
  if (!parseOptionalValue()) emitConstant(UNSET);
  emit(Op.Return);
}

function parseDelete(): void {
  const array = parseArrayName();
  const hasSubscript = accept("[");
  if (hasSubscript) parseSubscript();
  emit(hasSubscript ? Op.Delete : Op.DeleteAll, 0, 0, array);
}

function redirectionOfToken(): Redirection {
  if (token === ">") return Redirection.File;
  return token === ">>" ? Redirection.Append : token === "|" ? Redirection.Command : Redirection.None;
}

function parsePrint(op: Op): void {
  setInPrint(true);
  const isBare = endsStatement() || token === ")" || redirectionOfToken() !== Redirection.None;
  if (isBare && op === Op.Printf) unexpected("a format");
  const count = isBare ? 0 : parsePrintArguments();
  const redirection = redirectionOfToken();
  if (redirection !== Redirection.None) {
    advance();
    parseValue();
  }
  setInPrint(false);
  emit(op, redirection, count);
}

function parsePrintArguments(): i32 {
  const first = parseExpression();
  if (first.count > 1) return first.count;
  let count = 1;
  for (first.push(); acceptWithNewlines(","); count++) parseValue();
  return count;
}
