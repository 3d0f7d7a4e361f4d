import { flushStandardStreams } from "../io/writer";
import { proc_exit, random_get } from "../sys/wasi_snapshot_preview1";
import { check } from "./marshal";

export const EXIT_SUCCESS = 0;
export const EXIT_FAILURE = 1;

/** Flushes stdout first. Any other Writer has to be flushed by its owner. */
export function exit(status: i32): void {
  flushStandardStreams();
  proc_exit(status);
}

export function _exit(status: i32): void {
  proc_exit(status);
}

export function getentropy(into: Uint8Array): i32 {
  return check(random_get(into.dataStart, into.length));
}
