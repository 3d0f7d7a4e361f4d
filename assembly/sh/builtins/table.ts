// The built-ins by name. A name is looked up here once, when it is first used.

import { alias, unalias } from "./aliases";
import { breakLoop, continueLoop, dot, evaluate, exec, exit, returnToCaller } from "./control";
import { cd, pwd } from "./directories";
import { getopts } from "./getopts";
import { fc, history } from "./history";
import { bg, fg, kill, listJobs, wait } from "./jobs";
import { times, ulimit, umask } from "./limits";
import { command, hash, type } from "./lookup";
import { read } from "./read";
import { set, shift } from "./set";
import { trap } from "./trap";
import { echo, printf, succeed, test, yieldFalse } from "./utilities";
import { exportVariables, local, readonly, unset } from "./variables";

/** It prints to `output`, and returns its status. */
export type Builtin = (args: string[]) => i32;

/** These only print, or else call `abandonsSpeculation` first. */
export function findPrintingBuiltin(name: string): Builtin | null {
  if (name === "echo") return echo;
  if (name === "printf") return printf;
  if (name === ":" || name === "true") return succeed;
  if (name === "false") return yieldFalse;
  if (name === "pwd") return pwd;
  if (name === "trap") return trap;
  if (name === "jobs") return listJobs;
  if (name === "history") return history;
  if (name === "fc") return fc;
  return null;
}

export function findSpecialBuiltin(name: string): Builtin | null {
  if (name === "." || name === "source") return dot;
  if (name === "break") return breakLoop;
  if (name === "continue") return continueLoop;
  if (name === "eval") return evaluate;
  if (name === "exec") return exec;
  if (name === "exit") return exit;
  if (name === "export") return exportVariables;
  if (name === "local") return local;
  if (name === "readonly") return readonly;
  if (name === "return") return returnToCaller;
  if (name === "set") return set;
  if (name === "shift") return shift;
  if (name === "times") return times;
  if (name === "unset") return unset;
  return null;
}

export function findRegularBuiltin(name: string): Builtin | null {
  if (name === "[" || name === "test") return test;
  if (name === "alias") return alias;
  if (name === "bg") return bg;
  if (name === "cd") return cd;
  if (name === "command") return command;
  if (name === "fg") return fg;
  if (name === "getopts") return getopts;
  if (name === "hash") return hash;
  if (name === "kill") return kill;
  if (name === "read") return read;
  if (name === "type") return type;
  if (name === "ulimit") return ulimit;
  if (name === "umask") return umask;
  if (name === "unalias") return unalias;
  if (name === "wait") return wait;
  return null;
}
