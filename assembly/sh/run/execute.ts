// Runs a parse tree. The result is left in `shell.status`.

import { expandToString, expandWords, matchesWord } from "../expand/words";
import { fail, flushOutput, isTooDeep, output } from "../report";
import { Option, shell, Unwinding } from "../state";
import { Kind, Node } from "../syntax/tree";
import { findCommand } from "./commands";
import { jobs } from "./job-table";
import { runInBackground, runInForeground } from "./pipelines";
import { keepRedirections, markRedirections, redirect, undoRedirections } from "./redirections";
import { signals } from "./signals";
import { executeSimple } from "./simple";
import { hasTraps, runPendingTraps } from "./traps";

type Executor = (node: Node, isLast: bool) => void;

/** `isLast` says that the process has nothing to do afterwards. */
export function execute(node: Node, isLast: bool = false): void {
  if (shell.unwinding || (shell.has(Option.NoExec) && !shell.isInteractive) || isTooDeep()) return;
  shell.line = node.number;
  const kind = node.kind;
  executorFor(kind)(node, isLast);
  if (signals.pending) runPendingTraps();
  if (kind === Kind.Simple || kind === Kind.Pipeline || kind === Kind.Subshell) exitOnFailure();
}

/** A call through this is never inlined, so each level of nesting takes only the stack that its own kind needs. */
function executorFor(kind: Kind): Executor {
  if (kind === Kind.Simple) return executeSimple;
  if (kind === Kind.Sequence) return executeSequence;
  if (kind === Kind.AndOr) return executeAndOr;
  if (kind === Kind.If) return executeIf;
  if (kind === Kind.Case) return executeCase;
  if (kind === Kind.While || kind === Kind.Until) return executeWhile;
  if (kind === Kind.For) return executeFor;
  return kind === Kind.Redirected ? executeRedirected : executeOther;
}

function executeOther(node: Node, isLast: bool): void {
  const kind = node.kind;
  if (kind === Kind.Not) executeNot(node);
  else if (kind === Kind.Function) define(node);
  else if (kind === Kind.Background) runInBackground(node);
  else if (kind === Kind.Feed) feed(node);
  else if (becomesSubshell(node, isLast)) execute(node.first, true);
  else runInForeground(node);
}

/** Whether the last command may have the shell's process for itself. */
export function mayEndInPlace(): bool {
  return !hasTraps() && !shell.isInteractive && !shell.has(Option.Monitor);
}

function becomesSubshell(node: Node, isLast: bool): bool {
  return node.kind === Kind.Subshell && isLast && mayEndInPlace() && jobs.length === 0;
}

function exitOnFailure(): void {
  const applies = shell.has(Option.ErrExit) && !shell.isTested && !shell.unwinding;
  if (applies && shell.status !== 0) shell.unwinding = Unwinding.Exit;
}

function succeeds(condition: Node): bool {
  const wasTested = shell.isTested;
  shell.isTested = true;
  execute(condition);
  shell.isTested = wasTested;
  return shell.status === 0;
}

function setStatus(status: i32): void {
  if (!shell.unwinding) shell.status = status;
}

function executeSequence(node: Node, isLast: bool): void {
  if (node.count === 0) shell.status = 0;
  for (let index = 0; index < node.count && !shell.unwinding; index++) {
    execute(node.children[index], isLast && index + 1 === node.count);
  }
}

function executeAndOr(node: Node, isLast: bool): void {
  for (let index = 0; index < node.count; index += 2) {
    if (index > 0 && (node.children[index - 1].kind === Kind.And) !== (shell.status === 0)) continue;
    if (index + 1 < node.count) succeeds(node.children[index]);
    else execute(node.last, isLast);
  }
}

function executeNot(node: Node): void {
  setStatus(i32(succeeds(node.first)));
}

function executeIf(node: Node, isLast: bool): void {
  let index = 0;
  while (index + 1 < node.count && !succeeds(node.children[index])) index += 2;
  if (index < node.count) execute(node.children[min(index + 1, node.count - 1)], isLast);
  else setStatus(0);
}

function executeCase(node: Node, isLast: bool): void {
  const subject = expandToString(node.first);
  let index = 1;
  while (index < node.count && !selects(node.children[index], subject)) index++;
  if (index === node.count) setStatus(0);
  for (let fallsThrough = true; fallsThrough && index < node.count && !shell.unwinding; index++) {
    fallsThrough = node.children[index].variant === 1;
    execute(node.children[index].last, isLast && !fallsThrough);
  }
}

function selects(clause: Node, subject: string): bool {
  for (let index = 0; index + 1 < clause.count; index++) if (matchesWord(clause.children[index], subject)) return true;
  return false;
}

/** Deals with a break or a continue that has reached a loop. */
function leavesLoop(): bool {
  const unwinding = shell.unwinding;
  if (unwinding !== Unwinding.Break && unwinding !== Unwinding.Continue) return unwinding !== Unwinding.None;
  if (--shell.loopsToLeave > 0) return true;
  shell.unwinding = Unwinding.None;
  return unwinding === Unwinding.Break;
}

function executeWhile(node: Node, _isLast: bool): void {
  let status = 0;
  shell.loopDepth++;
  do {
    const holds = succeeds(node.first) === (node.kind === Kind.While);
    if (!holds && !shell.unwinding) break;
    execute(node.last);
    status = shell.status;
  } while (!leavesLoop());
  shell.loopDepth--;
  setStatus(status);
}

function executeFor(node: Node, _isLast: bool): void {
  const values = expandWords(node, node.count - 1);
  if (values.length === 0) setStatus(0);
  shell.loopDepth++;
  for (let index = 0; index < values.length; index++) {
    node.variable.assign(values[index]);
    execute(node.last);
    if (leavesLoop()) break;
  }
  shell.loopDepth--;
}

function executeRedirected(node: Node, isLast: bool): void {
  const mark = markRedirections();
  if (redirect(node, false)) {
    // A copy of the old stdout would keep its reader waiting for `( ... ) >file &` to end.
    if (becomesSubshell(node.first, isLast)) keepRedirections(mark);
    execute(node.first, isLast);
  } else {
    exitOnFailure();
  }
  undoRedirections(mark);
}

function define(node: Node): void {
  const command = findCommand(node.text);
  if (command.isSpecial) fail(`${node.text}: a special built-in cannot be made a function`);
  else command.definition = { origin: shell.origin, tree: node.first };
  if (shell.has(Option.HashAll)) locatePrograms(node);
  setStatus(0);
}

function locatePrograms(node: Node): void {
  if (isTooDeep()) return;
  const command = node.kind === Kind.Simple ? findCommand(node.first.literal) : null;
  if (command && !command.builtin && !command.definition) command.locate();
  for (let index = 0; index < node.count; index++) locatePrograms(node.children[index]);
}

function feed(node: Node): void {
  output.append(node.text);
  shell.status = i32(!flushOutput());
}
