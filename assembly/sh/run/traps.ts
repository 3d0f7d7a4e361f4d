import { _exit, NSIG, SIGINT, sig2str } from "forkless";
import { SIGNALLED } from "../report";
import { shell, Unwinding } from "../state";
import { quote } from "../text";
import { runString } from "./scripts";
import { applyDispositions, bitOf, isLocked, lowestIn, signals } from "./signals";
import { releaseTerminal } from "./terminal";

/** The number of the condition that is no signal. */
export const EXIT = 0;

/** The commands for each condition that has some. */
const actions = new Map<i32, string>();
/** A subshell lists its parent's traps until it sets one, so that `$(trap)` can save them. */
let inheritedListing: string | null = null;
let running: u64 = 0;

export function hasTraps(): bool {
  return actions.size > 0;
}

/** Null is the default action, and "" ignores. */
export function setTrap(condition: i32, action: string | null): void {
  inheritedListing = null;
  if (condition !== EXIT && isLocked(condition)) return;
  const runs = action !== null && action !== "";
  if (runs) actions.set(condition, <string>action);
  else actions.delete(condition);
  if (condition === EXIT) return;
  const bit = bitOf(condition);
  signals.trapped = runs ? signals.trapped | bit : signals.trapped & ~bit;
  signals.ignored = action === "" ? signals.ignored | bit : signals.ignored & ~bit;
  applyDispositions(bit);
}

/** The command that would set it as it is now. For the default action, "" unless `showsDefault`. */
export function describeTrap(condition: i32, showsDefault: bool): string {
  const isIgnored = condition !== EXIT && (signals.ignored & bitOf(condition)) !== 0;
  if (!isIgnored && !actions.has(condition) && !showsDefault) return "";
  const action = isIgnored ? "''" : actions.has(condition) ? quote(actions.get(condition)) : "-";
  return `trap -- ${action} ${condition === EXIT ? "EXIT" : <string>sig2str(condition)}\n`;
}

export function listTraps(): string {
  if (inheritedListing !== null) return <string>inheritedListing;
  let listing = "";
  for (let condition = 0; (hasTraps() || signals.ignored) && condition < NSIG; condition++) {
    listing += describeTrap(condition, false);
  }
  return listing;
}

export function inheritTrapListing(listing: string): void {
  inheritedListing = listing;
}

/** Acts on the signals that have come. A trap never interrupts itself. */
export function runPendingTraps(): void {
  while (signals.pending & ~running && shell.unwinding < Unwinding.Interrupt) {
    const signal = lowestIn(signals.pending & ~running);
    signals.pending &= ~bitOf(signal);
    if (actions.has(signal)) {
      running |= bitOf(signal);
      runAction(actions.get(signal));
      running &= ~bitOf(signal);
    } else if (signal === SIGINT && shell.isInteractive) {
      shell.unwinding = Unwinding.Interrupt;
      shell.status = SIGNALLED + SIGINT;
    }
  }
}

/** It leaves no trace in what it interrupts, unless it ends by unwinding. */
function runAction(action: string): void {
  const status = shell.status;
  const unwinding = shell.unwinding;
  const loopsToLeave = shell.loopsToLeave;
  const outerStatus = shell.statusBeforeTrap;
  const wasTested = shell.isTested;
  shell.statusBeforeTrap = status;
  shell.unwinding = Unwinding.None;
  shell.isTested = false;
  runString(action);
  shell.isTested = wasTested;
  shell.statusBeforeTrap = outerStatus;
  if (shell.unwinding) return;
  shell.status = status;
  shell.unwinding = unwinding;
  shell.loopsToLeave = loopsToLeave;
}

/** Runs the trap on EXIT, and ends the process. */
export function exitShell(): void {
  shell.unwinding = Unwinding.None;
  if (actions.has(EXIT)) {
    const action = actions.get(EXIT);
    actions.delete(EXIT);
    runAction(action);
  }
  releaseTerminal();
  _exit(shell.status);
}
