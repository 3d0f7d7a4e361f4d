// The special built-ins that decide what runs next.

import { ENOENT, errno, R_OK, strerror } from "forkless";
import { mayLeave } from "../interactive/session";
import { refuse } from "../report";
import { DEFAULT_PATH, findCommand, search } from "../run/commands";
import { runFile, runString } from "../run/scripts";
import { keepCurrentRedirections } from "../run/simple";
import { replaceShell } from "../run/spawn";
import { Parameters, shell, Unwinding } from "../state";
import { FileSource } from "../syntax/file-source";
import { settingOf } from "../variables";
import { countOperand, operandsOf } from "./flags";

function unwind(kind: Unwinding, status: i32): i32 {
  if (!shell.unwinding) shell.unwinding = kind;
  return status;
}

function leaveLoops(kind: Unwinding, args: string[]): i32 {
  shell.loopsToLeave = min(countOperand(args, 1, 1), shell.loopDepth);
  if (shell.loopDepth > 0) return unwind(kind, 0);
  return shell.isInOuterLoop ? unwind(Unwinding.Return, 0) : 0;
}

export function breakLoop(args: string[]): i32 {
  return leaveLoops(Unwinding.Break, args);
}

export function continueLoop(args: string[]): i32 {
  return leaveLoops(Unwinding.Continue, args);
}

export function returnToCaller(args: string[]): i32 {
  return unwind(Unwinding.Return, countOperand(args, shell.status));
}

export function exit(args: string[]): i32 {
  const status = countOperand(args, shell.statusBeforeTrap < 0 ? shell.status : shell.statusBeforeTrap);
  return mayLeave() ? unwind(Unwinding.Exit, status) : 1;
}

export function evaluate(args: string[]): i32 {
  runString(args.slice(1).join(" "));
  return shell.status;
}

export function exec(args: string[]): i32 {
  const operands = operandsOf(args);
  if (operands.length === 0) keepCurrentRedirections();
  else replaceShell(findCommand(operands[0]).locate(), operands);
  return 0;
}

export function dot(args: string[]): i32 {
  const operands = operandsOf(args);
  if (operands.length === 0) return refuse("a file is needed");
  const path = search(operands[0], settingOf("PATH", DEFAULT_PATH), R_OK);
  const source = FileSource.open(path);
  if (!source) return refuse(`${operands[0]}: ${errno === ENOENT ? "not found" : strerror(errno)}`);
  const parameters = shell.parameters;
  if (operands.length > 1) shell.parameters = new Parameters(operands, 1);
  runFile(source, path);
  if (operands.length > 1) shell.parameters = parameters;
  return shell.status;
}
