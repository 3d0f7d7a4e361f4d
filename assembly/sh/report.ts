// What the shell itself writes: the output of built-ins, and errors.

import { Bytes, errno, STDERR_FILENO, STDOUT_FILENO, strerror } from "forkless";
import { writeAll } from "./run/descriptors";
import { shell, Unwinding } from "./state";
import { withValuesShown } from "./syntax/template";

export const ERROR_STATUS = 2;
export const CANNOT_EXECUTE = 126;
export const NOT_FOUND = 127;
/** A command that a signal ended has this plus the signal's number as its status. */
export const SIGNALLED = 128;

/** What is left of the stack must be enough for any step that does not itself nest. */
const STACK_MARGIN: usize = 2048;

/** A built-in's output gathers here, and is written when it ends. */
export const output = new Bytes();

export function print(line: string): void {
  output.append(line).push(0x0a);
}

/** Returns false, with errno set, if it could not be written. */
export function flushOutput(): bool {
  if (shell.isSpeculating) return true;
  const isWritten = writeAll(STDOUT_FILENO, output);
  output.clear();
  return isWritten;
}

export function printError(text: string, fd: i32 = STDERR_FILENO): void {
  writeAll(fd, Bytes.from(text));
}

export function warn(message: string): void {
  if (abandonsSpeculation()) return;
  flushOutput();
  const place = shell.line > 0 && !(shell.isInteractive && shell.origin === shell.name) ? ` line ${shell.line}:` : "";
  printError(`${shell.origin}:${place} ${withValuesShown(message)}\n`);
}

/** Reports an error and starts to unwind, unless that has begun. Returns the status. */
export function fail(message: string, status: i32 = ERROR_STATUS): i32 {
  if (shell.unwinding) return shell.status;
  warn(message);
  shell.unwinding = Unwinding.Error;
  shell.status = status;
  return status;
}

export function failErrno(subject: string, code: i32 = errno): i32 {
  return fail(`${subject}: ${strerror(code)}`);
}

/** As `warn`, in the name of the running built-in. */
export function complain(message: string): void {
  warn(`${shell.builtin}: ${message}`);
}

/** As `fail`, in the name of the running built-in. */
export function refuse(message: string, status: i32 = ERROR_STATUS): i32 {
  return fail(`${shell.builtin}: ${message}`, status);
}

/** Text that was pasted from a page or a terminal can hold characters that its author cannot see. */
export function hintOfInvisibles(text: string): string {
  if (text.includes("\u00a0")) return " (there is a no-break space, U+00A0, which does not separate words)";
  return text.includes("\x1b") ? " (there is an escape character, as in a colour code)" : "";
}

export function bashOnly(construct: string): string {
  return `${construct} is a bash feature, and this is a POSIX shell`;
}

/** Comes before each side effect. If it returns true, the effect is to be left to a real subshell. */
export function abandonsSpeculation(): bool {
  if (shell.isSpeculating) shell.unwinding = Unwinding.Error;
  return shell.isSpeculating;
}

/** Every recursion asks this first, and so ends with a message rather than a trap. */
export function isTooDeep(): bool {
  if (__stack_pointer - __data_end >= STACK_MARGIN) return false;
  fail("nested too deeply");
  return true;
}
