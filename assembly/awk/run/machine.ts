// The loop that runs instructions.

import { Bytes } from "forkless";
import { Arithmetic, Instruction, Op } from "../code";
import { instructionCount } from "../compile/emit";
import { Program } from "../compile/program";
import { compare, compareNumbers, isTrue, Order, textIn } from "../data/convert";
import { literalOf, patternIn } from "../data/patterns";
import { fieldCount, getField, recordText, setRecord } from "../data/record";
import { keyIn, Table, tableOf } from "../data/table";
import { isNumber, numberValue, release, retain, Value } from "../data/value";
import { fail, setLine } from "../errors";
import { closeCurrent, nextRecord } from "../io/operands";
import { callBuiltin } from "./builtins";
import { enter, leave, pushKeys, takeKey, unwind } from "./calls";
import { getline, print } from "./input-output";
import { assign, assignJoined, calculate, concatenate, consumeNumber, joinSubscripts, update } from "./operators";
import { drop, peek, pop, push, replace, reserve, variableAt } from "./stack";
import { matches, substitute } from "./strings";

let hasExited = false;
let status = 0;

/** Returns the exit status. */
export function runProgram(program: Program): i32 {
  reserve(instructionCount);
  run(program.begin);
  if (program.readsInput && !hasExited) run(program.rules);
  run(program.end);
  return status;
}

function run(code: Bytes): void {
  const start = changetype<Instruction>(code.start);
  for (let next = start; ; ) {
    const instruction = next;
    next = instruction.plus(1);
    setLine(instruction.line);
    switch (<i32>instruction.op) {
      case Op.Constant:
        push(retain(instruction.constant));
        break;
      case Op.Pop:
        release(pop());
        break;
      case Op.Variable:
        push(retain(variableAt(instruction.operand).value));
        break;
      case Op.Field:
        peek().set(getField(peek().number));
        break;
      case Op.FieldCount:
        push(numberValue(fieldCount()));
        break;
      case Op.Element:
        peek().set(retain(arrayOf(instruction).cellFor(keyIn(peek())).value));
        break;
      case Op.Has:
        peek().set(truthValue(arrayOf(instruction).find(keyIn(peek())) !== null));
        break;
      case Op.Delete:
        arrayOf(instruction).remove(keyIn(peek()));
        release(pop());
        break;
      case Op.DeleteAll:
        arrayOf(instruction).clear();
        break;
      case Op.Assign:
        assign(instruction);
        break;
      case Op.AssignJoined:
        assignJoined(instruction);
        break;
      case Op.Update:
        update(instruction, instruction.mode, consumeNumber(pop()), false);
        break;
      case Op.Increment:
        update(instruction, Arithmetic.Add, instruction.count, instruction.mode !== 0);
        break;
      case Op.Calculate:
        peek(2).set(numberValue(calculate(instruction.mode, peek(2).number, peek().number)));
        release(pop());
        break;
      case Op.Negate:
        push(numberValue(-consumeNumber(pop())));
        break;
      case Op.ToNumber:
        push(numberValue(consumeNumber(pop())));
        break;
      case Op.Not:
        push(truthValue(!popTruth()));
        break;
      case Op.Concatenate:
        concatenate(instruction.count);
        break;
      case Op.JoinSubscripts:
        joinSubscripts(instruction.count);
        break;
      case Op.Compare:
        push(truthValue((popOrder() & instruction.mode) !== 0));
        break;
      case Op.Match:
        replace(2, truthValue(matches(textIn(peek(2)), patternIn(peek()))));
        break;
      case Op.MatchRecord:
        push(truthValue(matches(recordText(), literalOf(instruction.constant))));
        break;
      case Op.Jump:
        next = instruction.plus(instruction.count);
        break;
      case Op.JumpIf:
        if (u8(popTruth()) === instruction.mode) next = instruction.plus(instruction.count);
        break;
      case Op.JumpIfOrder:
        if (popOrder() & instruction.mode) next = instruction.plus(instruction.count);
        break;
      case Op.Keys:
        pushKeys(arrayOf(instruction));
        break;
      case Op.NextKey:
        if (!takeKey()) next = instruction.plus(instruction.count);
        break;
      case Op.DropKeys:
        drop(<i32>pop());
        break;
      case Op.NextRecord:
        if (!readRecord()) return;
        break;
      case Op.Call:
        next = enter(instruction);
        break;
      case Op.Return:
        next = returnFromCall();
        break;
      case Op.Builtin:
        replace(instruction.count, callBuiltin(instruction.mode, peek(instruction.count), instruction.count));
        break;
      case Op.Substitute:
        substitute(instruction);
        break;
      case Op.Getline:
        getline(instruction);
        break;
      case Op.Print:
      case Op.Printf:
        print(instruction);
        break;
      case Op.Next:
      case Op.NextFile:
        abandonRecord(instruction, start);
        next = start;
        break;
      case Op.Exit:
        exit(instruction);
        return;
      default:
        return;
    }
  }
}

function arrayOf(instruction: Instruction): Table {
  return tableOf(variableAt(instruction.operand).value);
}

function truthValue(truth: bool): Value {
  return numberValue(truth ? 1 : 0);
}

function popTruth(): bool {
  const value = pop();
  if (isNumber(value)) return reinterpret<f64>(value) !== 0;
  const truth = isTrue(value);
  release(value);
  return truth;
}

function popOrder(): Order {
  const left = peek(2).value;
  const right = peek().value;
  const order = isNumber(left) && isNumber(right) ? compareNumbers(left, right) : compare(peek(2), peek());
  release(pop());
  release(pop());
  return order;
}

function readRecord(): bool {
  const text = nextRecord();
  if (text) setRecord(text);
  return text !== null;
}

function returnFromCall(): Instruction {
  const result = pop();
  const next = leave();
  push(result);
  return next;
}

function abandonRecord(instruction: Instruction, start: Instruction): void {
  if (start.op !== Op.NextRecord) fail("a function that is called from BEGIN or END cannot go to the next record");
  if (instruction.op === Op.NextFile) closeCurrent();
  unwind();
}

function exit(instruction: Instruction): void {
  if (instruction.count > 0) status = <i32>consumeNumber(pop()) & 0xff;
  hasExited = true;
  unwind();
}
