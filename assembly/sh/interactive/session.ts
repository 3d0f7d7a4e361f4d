// The interactive shell's loop.

import { getegid, geteuid, getgid, getuid, isatty, STDERR_FILENO, STDIN_FILENO } from "forkless";
import { expandText } from "../expand/words";
import { printError } from "../report";
import { execute } from "../run/execute";
import { State } from "../run/job";
import { foremostJob, takeJobNews } from "../run/job-table";
import { isBlankLine, runFileIfPresent } from "../run/scripts";
import { runPendingTraps } from "../run/traps";
import { Option, shell, Unwinding } from "../state";
import { FileSource } from "../syntax/file-source";
import { parseLine } from "../syntax/parser";
import { Source } from "../syntax/source";
import { settingOf, variable } from "../variables";
import { editLine } from "./editor";
import { commandHistory } from "./history";
import { promptText } from "./prompt";

/** A terminal that has hung up gives nothing but ends of file. */
const MOST_IGNORED_ENDS = 10;

/** How many commands have been entered, and that number when the user was warned of stopped jobs. */
let commandCount = 0;
let warnedAt = -2;

export function isAtTerminal(): bool {
  return isatty(STDIN_FILENO) && isatty(STDERR_FILENO);
}

export function prepareSession(allowsJobControl: bool): void {
  shell.setOption(Option.Interactive, true);
  if (allowsJobControl && isAtTerminal()) shell.setOption(Option.Monitor, true);
  if (variable("PS1").value === null) variable("PS1").set(isAtTerminal() ? "\\w \\$ " : "\\$ ", 0);
  if (variable("PS2").value === null) variable("PS2").set("> ", 0);
}

/** Whether to obey `exit`. With a stopped job, it has to be said twice in a row. */
export function mayLeave(): bool {
  const job = shell.isInteractive ? foremostJob() : null;
  if (!job || job.state !== State.Stopped || commandCount <= warnedAt + 1) return true;
  printError("There are stopped jobs.\n");
  warnedAt = commandCount;
  return false;
}

class PromptSource extends FileSource {
  constructor() {
    super(null);
  }

  protected readLine(): string | null {
    const prompt = promptText((<string[]>this.transcript).length === 0 ? "PS1" : "PS2");
    if (isAtTerminal() && settingOf("TERM") !== "dumb") return editLine(prompt);
    printError(prompt);
    return super.readLine();
  }
}

/** `script` is null for stdin. */
export function runSession(script: Source | null): void {
  const source = script ? script : new PromptSource();
  if (getuid() === geteuid() && getgid() === getegid()) runFileIfPresent(expandText(settingOf("ENV")));
  commandHistory().load();
  for (let ends = 0; shell.unwinding !== Unwinding.Exit; commandCount++) {
    shell.unwinding = Unwinding.None;
    if (shell.has(Option.Monitor)) printError(takeJobNews());
    ends = runCommand(source) ? 0 : ends + 1;
    if (ends === 0) continue;
    if (script || !isAtTerminal() || ends > MOST_IGNORED_ENDS) return;
    printError(shell.has(Option.IgnoreEof) ? '\nUse "exit" to leave the shell.\n' : "\n");
    if (!shell.has(Option.IgnoreEof) && mayLeave()) return;
    source.reopen();
  }
}

/** Returns false at the end of the input. */
function runCommand(source: Source): bool {
  const lines: string[] = [];
  source.transcript = lines;
  const node = parseLine(source);
  if (!node && !shell.unwinding) return false;
  if (shell.unwinding !== Unwinding.Interrupt) commandHistory().record(lines.join(""));
  if (!node) source.dropLine();
  if (!node && isAtTerminal()) source.reopen();
  if (node && !isBlankLine(node)) execute(node);
  runPendingTraps();
  if (shell.unwinding === Unwinding.Interrupt) printError("\n");
  return true;
}
