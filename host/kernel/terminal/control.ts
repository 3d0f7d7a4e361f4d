// The calls that a process makes on a terminal, other than reading and writing.
import { fail } from "../../base/errno.js";
import type { Blocked } from "../../base/wait-queue.js";
import type { OpenFile } from "../../fs/open-file.js";
import type { Process } from "../process.js";
import { SIGTTOU } from "../signal-numbers.js";
import { MasterSide, TerminalFile } from "./files.js";
import type { Terminal } from "./terminal.js";

export function terminalOf(file: OpenFile): Terminal {
  return file instanceof TerminalFile ? file.terminal : fail("ENOTTY");
}

function controllingTerminalOf(process: Process, file: OpenFile): Terminal {
  const terminal = terminalOf(file);
  return terminal === process.group.session.terminal ? terminal : fail("ENOTTY");
}

/** Makes a change to a terminal, for which a process in the background is stopped first. */
export function alterTerminal(
  process: Process,
  file: OpenFile,
  alter: (terminal: Terminal) => void,
): undefined | Blocked {
  const terminal = terminalOf(file);
  if (!terminal.admits(process, SIGTTOU)) return process.park();
  alter(terminal);
  terminal.changes.wakeAll();
  return undefined;
}

export function foregroundGroup(process: Process, file: OpenFile): number {
  return (file instanceof MasterSide ? file.terminal : controllingTerminalOf(process, file)).foreground?.id ?? 0;
}

export function setForegroundGroup(process: Process, file: OpenFile, id: number): void {
  const terminal = controllingTerminalOf(process, file);
  if (id <= 0) fail("EINVAL");
  const group = process.kernel.processes.groups.get(id);
  if (group?.session !== process.group.session) fail("EPERM");
  terminal.foreground = group;
  terminal.changes.wakeAll();
}
