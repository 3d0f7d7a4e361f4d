// The commands that have been entered. They outlast the shell only if HISTFILE names a file.

import { Bytes, O_APPEND, O_CREAT, Reader, Writer } from "forkless";
import { toCount } from "../characters";
import { Option, shell } from "../state";
import { settingOf } from "../variables";

const DEFAULT_SIZE = 1000;
const PRIVATE = 0o600;
/** Stands in the file for a newline inside a command. The editor never lets one into a line. */
const LINE_BREAK = "\r";

export class History {
  /** The oldest is first. */
  readonly entries: string[] = [];
  /** The number of the oldest. */
  first: i32 = 1;
  /** Whether the latest is the command that is running. */
  hasCurrent: bool = false;

  get next(): i32 {
    return this.first + this.entries.length;
  }

  load(): void {
    const file = Reader.open(settingOf("HISTFILE"));
    if (!file) return;
    for (let line = file.readLine(); line; line = file.readLine())
      this.add(line.toString().replaceAll(LINE_BREAK, "\n"));
    file.close();
  }

  record(text: string): void {
    const command = text.endsWith("\n") ? text.slice(0, -1) : text;
    this.hasCurrent = command.trim() !== "" && !shell.has(Option.NoLog);
    if (!this.hasCurrent) return;
    this.add(command);
    const file = Writer.open(settingOf("HISTFILE"), O_CREAT | O_APPEND, PRIVATE);
    if (!file) return;
    file.writeLine(Bytes.from(command.replaceAll("\n", LINE_BREAK)));
    file.close();
  }

  private add(command: string): void {
    const size = toCount(settingOf("HISTSIZE"));
    this.entries.push(command);
    for (; this.entries.length > (size < 0 ? DEFAULT_SIZE : max(size, 1)); this.first++) this.entries.shift();
  }
}

let instance: History | null = null;

export function commandHistory(): History {
  if (!instance) instance = new History();
  return <History>instance;
}
