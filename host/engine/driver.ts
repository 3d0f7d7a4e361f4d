import type { Argument } from "../abi/call.js";
import { terminate } from "../kernel/exit.js";
import type { Process } from "../kernel/process.js";
import { COMMAND_EXPORT } from "./wasm/adapt.js";

export interface Invocation {
  readonly name: string;
  readonly values: readonly Argument[];
}

/** What an import of the embedder's gave, and the flags of protocol.ts. */
export interface ForeignOutcome {
  readonly value: unknown;
  readonly flags: number;
}

/** Decides which exports of an instance are called. An engine only knows how to run them. */
export interface Driver {
  /** Returns undefined if there is nothing to call yet, and then wakes the process when there is. */
  next(): Invocation | undefined;
  returned(process: Process, value: unknown): void;
  /** `index` is a place in the executable's `foreignImports`. */
  callForeign(process: Process, index: number, values: readonly Argument[]): ForeignOutcome;
}

const START: Invocation = { name: COMMAND_EXPORT, values: [] };

/** A command runs `_start`, and exits with 0 if that returns. */
export const commandDriver: Driver = {
  next: () => START,
  returned: (process) => terminate(process, 0),
  callForeign: () => {
    throw new Error("a command has no foreign imports");
  },
};
