// A subshell is a new shell that reads a snapshot of this one from a pipe.

import { Bytes, close, F_GETPIPE_SZ, fcntl, PIPE_BUF, SIG_IGN, SIGPIPE } from "forkless";
import { abandonsSpeculation, failErrno } from "../report";
import { Option, shell } from "../state";
import { Kind, Node } from "../syntax/tree";
import { Pipe, readToEnd, writeAll } from "./descriptors";
import { execute } from "./execute";
import { Job, Placement } from "./job";
import { applyDispositions, bitOf, isLocked, setHandler, setMask, signals } from "./signals";
import { restoreSnapshot, takeSnapshot } from "./snapshot";
import { SHELL_PATH, Spawn } from "./spawn";

/** The option that starts one. The descriptor comes after it. */
export const SUBSHELL_OPTION = "--subshell";

export function startSubshell(command: Node, spawn: Spawn): void {
  if (abandonsSpeculation()) return;
  const snapshot = takeSnapshot(command);
  const pipe = !shell.unwinding ? openPipe() : null;
  if (!pipe) return;
  const fits = holds(pipe, snapshot);
  if (fits) writeAll(pipe.writer, snapshot);
  spawn.passed = pipe.reader;
  // Signals wait until it has read everything, so that a stop cannot leave the shell blocked on the pipe.
  spawn.mask = u64.MAX_VALUE;
  const code = spawn.start(SHELL_PATH, ["sh", SUBSHELL_OPTION, `${pipe.reader}`], []);
  close(pipe.reader);
  if (code) failErrno("cannot start a subshell", code);
  else if (!fits) writeWithoutSignal(pipe.writer, snapshot);
  close(pipe.writer);
}

/** The other side of `startSubshell`. */
export function runAsSubshell(fd: i32): void {
  const snapshot = readToEnd(fd);
  close(fd);
  const command = restoreSnapshot(snapshot);
  setMask(signals.mask);
  shell.setOption(Option.Monitor, false);
  shell.isInOuterLoop = shell.loopDepth > 0;
  shell.loopDepth = 0;
  if (command) execute(command, true);
}

export function openPipe(): Pipe | null {
  const pipe = Pipe.open();
  if (!pipe) failErrno("cannot make a pipe");
  return pipe;
}

/** A descriptor from which these bytes can be read, or -1. If they need a process to feed them, it joins `job`. */
export function pipeHolding(bytes: Bytes, job: Job | null): i32 {
  const pipe = openPipe();
  if (!pipe) return -1;
  if (holds(pipe, bytes)) {
    writeAll(pipe.writer, bytes);
  } else {
    const spawn = new Spawn(job ? job : new Job("", Placement.Internal));
    spawn.output = pipe.writer;
    startSubshell(new Node(Kind.Feed, bytes.toString()), spawn);
  }
  close(pipe.writer);
  if (shell.unwinding) close(pipe.reader);
  return shell.unwinding ? -1 : pipe.reader;
}

function holds(emptyPipe: Pipe, bytes: Bytes): bool {
  return bytes.length <= PIPE_BUF || bytes.length <= fcntl(emptyPipe.writer, F_GETPIPE_SZ);
}

/** The subshell may be killed before it has read. Its status will say so. */
function writeWithoutSignal(fd: i32, bytes: Bytes): void {
  if (!isLocked(SIGPIPE)) setHandler(SIGPIPE, SIG_IGN);
  writeAll(fd, bytes);
  applyDispositions(bitOf(SIGPIPE));
}
