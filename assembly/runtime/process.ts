// Stands in for the standard library's `process`.

import * as forkless from "forkless";

// biome-ignore lint/complexity/noStaticOnlyClass: only a class can have getters, and so fetch nothing until asked
export class Process {
  static readonly arch: string = "wasm32";
  static readonly platform: string = "wasm";

  static get argv(): string[] {
    return forkless.args();
  }

  /** A copy. */
  static get env(): Map<string, string> {
    const variables = new Map<string, string>();
    for (let entries = forkless.environ(), index = entries.length - 1; index >= 0; index--) {
      const equals = entries[index].indexOf("=");
      if (equals > 0) variables.set(entries[index].substring(0, equals), entries[index].substring(equals + 1));
    }
    return variables;
  }

  static exit(status: i32 = 0): void {
    forkless.exit(status);
  }

  static time(): i64 {
    return Date.now();
  }

  static hrtime(): u64 {
    return forkless.clock_gettime(forkless.CLOCK_MONOTONIC);
  }
}
