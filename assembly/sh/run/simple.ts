// Simple commands.

import { errno, STDERR_FILENO, strerror } from "forkless";
import { Builtin } from "../builtins/table";
import { expandText, expandToString, expandWords } from "../expand/words";
import { flushOutput, isTooDeep, printError, warn } from "../report";
import { Option, Parameters, shell, Unwinding } from "../state";
import { Kind, Node } from "../syntax/tree";
import { quoteIfNeeded, quoteWords } from "../text";
import { Attribute, closeScope, openScope, settingOf, shadow } from "../variables";
import { Command, Definition, findCommand } from "./commands";
import { execute, mayEndInPlace } from "./execute";
import { Job, Placement } from "./job";
import { finishJob } from "./job-table";
import { keepRedirections, markRedirections, originalOf, redirect, undoRedirections } from "./redirections";
import { replaceShell, Spawn } from "./spawn";

/** The scope of the running function's local variables. In a subshell it is the outermost, and never closes. */
export let functionScope = 0;
/** The options that `local -` has saved, or -1. */
let optionsOutside = -1;
let isKeepingRedirections = false;

export function executeSimple(node: Node, isLast: bool): void {
  shell.substitutionStatus = 0;
  const args = expandWords(node);
  if (shell.unwinding) return;
  const command = args.length > 0 ? findCommand(args[0]) : null;
  const mark = markRedirections();
  const scope = openScope();
  const isTemporary = command !== null && node.has(Kind.Assignment) && !keepsAssignments(command, args);
  if (redirect(node, command !== null && command.isSpecial)) {
    if (isTemporary) assignTemporarily(node, scope);
    else assignForGood(node);
    if (shell.has(Option.XTrace) && !shell.unwinding) trace(node, args, originalOf(STDERR_FILENO, mark));
    if (!shell.unwinding) shell.status = command ? run(command, args, isLast) : shell.substitutionStatus;
  }
  if (isTemporary) closeScope(scope);
  if (isKeepingRedirections) keepRedirections(mark);
  else undoRedirections(mark);
  isKeepingRedirections = false;
}

/** For `exec` with no command. */
export function keepCurrentRedirections(): void {
  isKeepingRedirections = true;
}

export function makeOptionsLocal(): void {
  if (optionsOutside < 0) optionsOutside = shell.options;
}

/** Those before `exec` are for the program's environment. */
function keepsAssignments(command: Command, args: string[]): bool {
  return command.isSpecial && (command.name !== "exec" || args.length === 1);
}

function assignForGood(node: Node): void {
  for (let index = 0; index < node.count; index++) {
    const child = node.children[index];
    if (child.kind === Kind.Assignment) child.variable.assign(expandToString(child.first));
  }
}

export function assignTemporarily(node: Node, scope: i32): void {
  for (let index = 0; index < node.count; index++) {
    const child = node.children[index];
    if (child.kind !== Kind.Assignment) continue;
    const value = expandToString(child.first);
    if (!child.variable.mayChange()) return;
    shadow(child.variable, scope);
    child.variable.set(value, Attribute.Exported);
  }
}

function trace(node: Node, args: string[], fd: i32): void {
  const words: string[] = [];
  for (let index = 0; index < node.count; index++) {
    const child = node.children[index];
    if (child.kind === Kind.Assignment) words.push(`${child.text}=${quoteIfNeeded(child.variable.valueOr(""))}`);
  }
  if (args.length > 0) words.push(quoteWords(args));
  shell.setOption(Option.XTrace, false);
  printError(`${expandText(settingOf("PS4"))}${words.join(" ")}\n`, fd);
  shell.setOption(Option.XTrace, true);
}

function run(command: Command, args: string[], isLast: bool): i32 {
  const definition = command.definition;
  if (definition) return callFunction(definition, args, isLast);
  if (!command.builtin) return runProgram(command.locate(), args, isLast);
  const status = runBuiltin(<Builtin>command.builtin, args);
  if (!command.isSpecial) shell.absorb(Unwinding.Error);
  return status;
}

export function runBuiltin(builtin: Builtin, args: string[]): i32 {
  shell.builtin = args[0];
  const status = builtin(args);
  if (flushOutput()) return shell.unwinding === Unwinding.Error ? shell.status : status;
  warn(`${args[0]}: write error: ${strerror(errno)}`);
  return max(status, 1);
}

export function runProgram(command: Command, args: string[], isLast: bool): i32 {
  const job = new Job(shell.has(Option.Monitor) ? quoteWords(args) : "", Placement.Foreground);
  if (isLast && mayEndInPlace()) replaceShell(command, args);
  else new Spawn(job).startProgram(command, args);
  if (shell.absorb(Unwinding.Error)) job.addResult(shell.status);
  return finishJob(job);
}

/** Counts a call of a function or a dot script. If it returns true, `leaveCall` must follow. */
export function enterCall(): bool {
  if (shell.unwinding || isTooDeep()) return false;
  shell.callDepth++;
  return true;
}

export function leaveCall(): i32 {
  shell.callDepth--;
  shell.absorb(Unwinding.Return);
  return shell.status;
}

function callFunction(definition: Definition, args: string[], isLast: bool): i32 {
  const body = definition.body;
  if (!body || !enterCall()) return shell.status;
  const parameters = shell.parameters;
  const origin = shell.origin;
  const loopDepth = shell.loopDepth;
  const outerScope = functionScope;
  const outerOptions = optionsOutside;
  shell.parameters = new Parameters(args, 1);
  shell.origin = definition.origin;
  shell.loopDepth = 0;
  functionScope = openScope();
  optionsOutside = -1;
  execute(body, isLast);
  if (optionsOutside >= 0) shell.options = optionsOutside;
  closeScope(functionScope);
  optionsOutside = outerOptions;
  functionScope = outerScope;
  shell.loopDepth = loopDepth;
  shell.origin = origin;
  shell.parameters = parameters;
  return leaveCall();
}
