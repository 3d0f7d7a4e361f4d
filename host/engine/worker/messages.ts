import type { Trap } from "../traps.js";

/** From the kernel: an instance to make and run. */
export interface Assignment {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly channel: SharedArrayBuffer;
}

/** The channel has a request. */
export const RING = 0;

/** From the worker, once the instance is off its stack. */
export interface Finished {
  readonly trap: Trap | undefined;
}

/** The answer to any request of a guest that has been released. */
export const RELEASED = -1 << 30;
