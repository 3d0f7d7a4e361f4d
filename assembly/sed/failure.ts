// How sed ends in trouble. A file that is being edited in place stays as it was.

import { errno, strerror, unlink } from "forkless";
import { die, setFailureStatus } from "../lib/diagnostics";

export const BAD_SCRIPT = 1;
export const UNREADABLE_INPUT = 2;
export const IO_FAILURE = 4;

let draft: string | null = null;

/** Names the file to remove if sed has to stop. */
export function setDraft(path: string | null): void {
  draft = path;
}

export function stop(message: string, status: i32): void {
  if (draft !== null) unlink(<string>draft);
  setFailureStatus(status);
  die(message);
}

export function giveUp(subject: string, code: i32 = errno): void {
  stop(`${subject}: ${strerror(code)}`, IO_FAILURE);
}
