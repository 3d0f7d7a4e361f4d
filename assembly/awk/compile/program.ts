// A whole program: its rules and functions. It is compiled in one pass, with no tree in between.

import { Bytes } from "forkless";
import { Op, Place } from "../code";
import { newCell, UNSET } from "../data/value";
import { fail } from "../errors";
import { aim, emit, emitConstant, emitInto, emitJump, emitJumpIf, emitPop, Fragment, label, land } from "./emit";
import { parseValue } from "./expressions";
import {
  accept,
  acceptWithNewlines,
  END_OF_PROGRAM,
  expect,
  FUNCTION_NAME,
  skipNewlines,
  spelling,
  startReading,
  takeName,
  token,
  tokenLine,
  unexpected,
} from "./lexer";
import { Operand } from "./operand";
import { Context, endsStatement, parseAction, skipTerminators } from "./statements";
import { closeScope, declareSpecials, link, openScope, routineNamed, Variable } from "./symbols";

export class Program {
  readonly begin: Bytes = new Bytes();
  /** A loop over the records. */
  readonly rules: Bytes = new Bytes();
  readonly end: Bytes = new Bytes();
  readsInput: bool = false;
}

export function compile(source: Bytes): Program {
  const program = new Program();
  declareSpecials();
  emitInto(program.rules);
  emit(Op.NextRecord).line = 0;
  startReading(source);
  for (skipTerminators(); token !== END_OF_PROGRAM; skipTerminators()) parseItem(program);
  emitInto(program.rules);
  aim(emitJump(), 0);
  emitInto(program.begin);
  emit(Op.Halt);
  emitInto(program.end);
  emit(Op.Halt);
  link();
  return program;
}

function parseItem(program: Program): void {
  if (accept("function")) {
    parseFunction();
    return;
  }
  const section = accept("BEGIN") ? program.begin : accept("END") ? program.end : program.rules;
  if (section !== program.begin) program.readsInput = true;
  emitInto(section);
  if (section !== program.rules) parseAction(Context.BeginOrEnd);
  else if (token === "{") parseAction(Context.Rule);
  else parseRule();
}

function parseRule(): void {
  const start = label();
  parseValue();
  const toNextRule = acceptWithNewlines(",") ? parseRange(new Fragment(start)) : emitJumpIf(false);
  if (token === "{") parseAction(Context.Rule);
  else if (endsStatement()) emit(Op.Print);
  else unexpected("'{' or the end of the line");
  land(toNextRule);
}

/** A variable with no name says whether the range is open. Returns the jump that skips the action. */
function parseRange(first: Fragment): i32 {
  const isOpen = new Variable();
  isOpen.address = changetype<i32>(newCell());
  const operand = Operand.at(Place.Variable, isOpen);
  operand.push();
  const toSecond = emitJumpIf(true);
  first.paste();
  const toNextRule = emitJumpIf(false);
  land(toSecond);
  parseValue();
  emit(Op.Not);
  operand.emit(Op.Assign);
  emitPop();
  return toNextRule;
}

function parseFunction(): void {
  const routine = routineNamed(spelling, tokenLine);
  if (routine.code.length > 0) fail(`the function '${routine.name}' is defined twice`);
  if (!accept(FUNCTION_NAME)) takeName();
  expect("(");
  const names: string[] = [];
  for (let more = token !== ")"; more; more = acceptWithNewlines(",")) names.push(takeName());
  openScope(routine, names);
  skipNewlines();
  expect(")");
  skipNewlines();
  emitInto(routine.code);
  parseAction(Context.Function);
  emitConstant(UNSET);
  emit(Op.Return);
  closeScope();
}
