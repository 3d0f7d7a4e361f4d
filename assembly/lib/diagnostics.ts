// How utilities report trouble and end.

import { args, errno, exit, stderr, stdout, strerror } from "forkless";

let failureStatus = 1;
let hasFailed = false;

export function programName(): string {
  const path = args()[0];
  return path.substring(path.lastIndexOf("/") + 1);
}

/** For a utility whose status on trouble is not 1, as grep's is 2. */
export function setFailureStatus(status: i32): void {
  failureStatus = status;
}

export function warn(message: string): void {
  // So that the two streams stay in order when they go to the same place.
  stdout.flush();
  stderr.writeLine(`${programName()}: ${message}`);
}

/** Reports trouble and carries on. `exitStatus` remembers it. */
export function complain(message: string): void {
  warn(message);
  hasFailed = true;
}

/** As `complain`, with the reason for the last failed call after the subject. */
export function complainErrno(subject: string, code: i32 = errno): void {
  complain(`${subject}: ${strerror(code)}`);
}

export function die(message: string): void {
  warn(message);
  exit(failureStatus);
}

export function dieErrno(subject: string, code: i32 = errno): void {
  die(`${subject}: ${strerror(code)}`);
}

export function dieOfUsage(message: string): void {
  die(`${message}\nTry '${programName()} --help' for more information.`);
}

/** 0, unless there has been a complaint. */
export function exitStatus(): i32 {
  return hasFailed ? failureStatus : 0;
}

/** Every utility ends here, so that none can lose output without saying so. */
export function finish(status: i32): void {
  if (!stdout.flush()) dieErrno("write error");
  exit(status);
}
