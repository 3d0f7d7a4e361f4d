// A command that has to run apart from the shell: in a pipeline, a substitution, parentheses or the background.

import { Bytes, O_CLOEXEC, O_RDONLY, open, STDIN_FILENO, STDOUT_FILENO } from "forkless";
import { Builtin } from "../builtins/table";
import { expandWords } from "../expand/words";
import { output } from "../report";
import { Option, shell, Unwinding } from "../state";
import { Kind, Node } from "../syntax/tree";
import { closeScope, openScope } from "../variables";
import { Command, findCommand } from "./commands";
import { closeIfOpen } from "./descriptors";
import { Job, Placement } from "./job";
import { markRedirections, redirect, redirectTo, undoRedirections } from "./redirections";
import { assignTemporarily } from "./simple";
import { NULL_DEVICE, Spawn } from "./spawn";
import { openPipe, startSubshell } from "./subshells";

export class Stage {
  /** The pipe to read its output from, or -1. */
  reader: i32 = -1;
  /** Its whole output, if no process was needed. */
  printed: Bytes | null = null;
  status: i32 = 0;
  private writer: i32 = -1;
  private readonly job: Job;
  private readonly input: i32;
  /** Whether the shell wants its output. */
  private readonly isPiped: bool;

  constructor(job: Job, input: i32, isPiped: bool) {
    this.job = job;
    this.input = input;
    this.isPiped = isPiped;
  }

  /** Closes the input. */
  start(command: Node): Stage {
    let node = command;
    while (node.kind === Kind.Subshell) node = node.first;
    if (node.kind !== Kind.Simple || shell.has(Option.XTrace) || !this.tryWithoutSubshell(node)) {
      const spawn = this.connect();
      if (!shell.unwinding) startSubshell(node, spawn);
    }
    closeIfOpen(this.input);
    closeIfOpen(this.writer);
    return this;
  }

  /** At the first side effect or error, it returns false with nothing changed, and a subshell starts over. */
  private tryWithoutSubshell(node: Node): bool {
    const status = shell.status;
    const line = shell.line;
    shell.line = node.number;
    shell.isSpeculating = true;
    const isDone = this.speculate(node);
    const hasFailed = shell.absorb(Unwinding.Error);
    shell.isSpeculating = false;
    shell.line = line;
    shell.status = status;
    if (hasFailed) this.printed = null;
    return isDone && !hasFailed;
  }

  private speculate(node: Node): bool {
    const args = expandWords(node);
    if (shell.unwinding || args.length === 0) return false;
    const command = findCommand(args[0]);
    if (command.definition) return false;
    if (!command.builtin) {
      this.startProgram(node, command, args);
      return true;
    }
    if (!command.onlyPrints || !this.isPiped || node.has(Kind.Redirection) || node.has(Kind.Assignment)) return false;
    this.status = (<Builtin>command.builtin)(args);
    this.printed = output.slice();
    output.clear();
    return true;
  }

  private startProgram(node: Node, command: Command, args: string[]): void {
    const mark = markRedirections();
    const scope = openScope();
    let spawn = this.connect();
    if (node.has(Kind.Redirection) && !shell.unwinding) {
      takeOnDescriptors(spawn);
      redirect(node, true);
      spawn = new Spawn(this.job);
    }
    assignTemporarily(node, scope);
    if (!shell.unwinding) spawn.startProgram(command.locate(), args);
    closeScope(scope);
    undoRedirections(mark);
  }

  private connect(): Spawn {
    const pipe = this.isPiped && this.reader < 0 ? openPipe() : null;
    if (pipe) {
      this.reader = pipe.reader;
      this.writer = pipe.writer;
    }
    const spawn = new Spawn(this.job);
    spawn.input = this.input;
    spawn.output = this.writer;
    spawn.isDeaf = this.input < 0 && this.job.placement === Placement.Background && !this.job.isControlled;
    return spawn;
  }
}

/** Redirections come after the pipes, so for them the shell has to stand where the child will. */
function takeOnDescriptors(spawn: Spawn): void {
  const nothing = spawn.isDeaf ? open(NULL_DEVICE, O_RDONLY | O_CLOEXEC) : -1;
  redirectTo(STDIN_FILENO, max(spawn.input, nothing));
  closeIfOpen(nothing);
  redirectTo(STDOUT_FILENO, spawn.output);
}
