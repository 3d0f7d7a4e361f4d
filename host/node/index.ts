// "forkless" on Node.
import { type Board, bootOn } from "../board/board.js";
import type { BootOptions } from "../board/types.js";
import { nodeRuntime } from "./runtime.js";

export type * from "../board/public.js";

/** Starts a board. With no options it has a shell, the utilities, and nothing of the host's. */
export function boot(options: BootOptions = {}): Promise<Board> {
  return bootOn(nodeRuntime, options);
}
