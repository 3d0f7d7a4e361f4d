// "forkless" on a page or in a Web Worker.
import { type Board, bootOn } from "../board/board.js";
import type { BootOptions } from "../board/types.js";
import { browserRuntime } from "./runtime.js";

export type * from "../board/public.js";

/** Starts a board. With no options it has a shell, the utilities, and nothing of the host's. */
export function boot(options: BootOptions = {}): Promise<Board> {
  return bootOn(browserRuntime, options);
}
