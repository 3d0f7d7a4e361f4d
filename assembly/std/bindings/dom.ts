// Stands in for the standard library's bindings to a browser, so that console, Date and the rest use the board.

import { CLOCK_MONOTONIC, CLOCK_REALTIME, clock_gettime, getentropy, stderr, stdout } from "forkless";

export { NativeMath as Math } from "../math";

let timers: Map<string, f64> | null = null;

export namespace console {
  export function log(message: string): void {
    stdout.writeLine(message);
    stdout.flush();
  }

  export function info(message: string): void {
    log(message);
  }

  export function debug(message: string): void {
    log(message);
  }

  export function error(message: string): void {
    stderr.writeLine(message);
  }

  export function warn(message: string): void {
    error(message);
  }

  export function assert(condition: bool, message: string): void {
    if (!condition) error(`Assertion failed: ${message}`);
  }

  export function time(label: string): void {
    if (!timers) timers = new Map();
    (<Map<string, f64>>timers).set(label, performance.now());
  }

  export function timeLog(label: string): void {
    const started = timers;
    if (started === null || !started.has(label)) warn(`No such label '${label}'`);
    else log(`${label}: ${<i64>(performance.now() - started.get(label))}ms`);
  }

  export function timeEnd(label: string): void {
    timeLog(label);
    if (timers) (<Map<string, f64>>timers).delete(label);
  }
}

export namespace Date {
  export function now(): f64 {
    return <f64>(clock_gettime(CLOCK_REALTIME) / 1_000_000);
  }
}

export namespace performance {
  export function now(): f64 {
    return <f64>clock_gettime(CLOCK_MONOTONIC) / 1e6;
  }
}

export namespace crypto {
  export function getRandomValues(array: Uint8Array): void {
    getentropy(array);
  }
}
