// Job control's use of the controlling terminal.

import {
  getpgrp,
  getpid,
  killpg,
  O_CLOEXEC,
  O_RDWR,
  open,
  SIGTTIN,
  setpgid,
  TCSADRAIN,
  Termios,
  tcgetattr,
  tcgetpgrp,
  tcsetattr,
  tcsetpgrp,
} from "forkless";
import { Option, shell } from "../state";
import { PrivateDescriptor } from "./descriptors";
import { shieldSignals } from "./signals";

/** An orphaned group is never stopped, and so would ask for the terminal for ever. */
const MOST_REQUESTS = 16;

let terminal: PrivateDescriptor | null = null;
/** The process group that the shell was started in. */
let originalGroup = 0;

/** -1 if jobs get no terminal. */
export function terminalDescriptor(): i32 {
  const current = terminal;
  return current ? current.fd : -1;
}

/** Follows a change to `set -m`. Without a terminal, jobs still get process groups. */
export function updateJobControl(): void {
  if (!shell.has(Option.Monitor)) releaseTerminal();
  else if (!terminal) acquireTerminal();
  shieldSignals(true);
  if (terminal && shell.isInteractive && setpgid(0, 0) === 0) giveTerminalTo(getpid());
}

function acquireTerminal(): void {
  const fd = open("/dev/tty", O_RDWR | O_CLOEXEC);
  const opened = fd >= 0 ? PrivateDescriptor.take(fd) : null;
  if (!opened) return;
  originalGroup = getpgrp();
  for (let left = shell.isInteractive ? MOST_REQUESTS : 0; left > 0 && tcgetpgrp(opened.fd) !== originalGroup; left--) {
    killpg(originalGroup, SIGTTIN);
  }
  if (tcgetpgrp(opened.fd) === originalGroup) terminal = opened;
  else opened.close();
}

export function releaseTerminal(): void {
  const current = terminal;
  if (!current) return;
  giveTerminalTo(originalGroup);
  setpgid(0, originalGroup);
  current.close();
  terminal = null;
}

export function giveTerminalTo(group: i32): void {
  if (terminal) tcsetpgrp(terminalDescriptor(), group);
}

export function terminalModes(): Termios | null {
  if (!terminal) return null;
  const modes = new Termios();
  return tcgetattr(terminalDescriptor(), modes) === 0 ? modes : null;
}

export function setTerminalModes(modes: Termios | null): void {
  if (modes) tcsetattr(terminalDescriptor(), TCSADRAIN, modes);
}
