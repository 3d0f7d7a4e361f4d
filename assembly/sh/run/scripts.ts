import { shell, Unwinding } from "../state";
import { FileSource } from "../syntax/file-source";
import { parseLine } from "../syntax/parser";
import { Source, StringSource } from "../syntax/source";
import { Kind, Node } from "../syntax/tree";
import { execute } from "./execute";
import { enterCall, leaveCall } from "./simple";

export function isBlankLine(node: Node): bool {
  return node.kind === Kind.Sequence && node.count === 0;
}

/** Parses and runs a line at a time, since one may define an alias for the next. */
export function runSource(source: Source, isLast: bool = false): void {
  let isEmpty = true;
  for (let node = parseLine(source); node; node = parseLine(source)) {
    if (isBlankLine(node)) continue;
    isEmpty = false;
    execute(node, isLast && source.isFinished);
  }
  if (isEmpty && !shell.unwinding) shell.status = 0;
}

export function runString(script: string): void {
  runSource(new StringSource(script, shell.line));
}

/** As the dot command does. It closes the source. */
export function runFile(source: FileSource, path: string): void {
  if (enterCall()) {
    const origin = shell.origin;
    const loopDepth = shell.loopDepth;
    shell.origin = path;
    shell.loopDepth = shell.line = 0;
    runSource(source);
    shell.loopDepth = loopDepth;
    shell.origin = origin;
    leaveCall();
  }
  source.close();
}

/** For the files that a shell reads when it starts. An error in one does not end an interactive shell. */
export function runFileIfPresent(path: string): void {
  const source = !shell.unwinding ? FileSource.open(path) : null;
  if (source) runFile(source, path);
  if (shell.isInteractive) shell.absorb(Unwinding.Error);
}
