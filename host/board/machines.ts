import type { Board } from "./board.js";
import type { Machine } from "./machine.js";

/** The tests' way in, to check that nothing is left behind. The package does not export it. */
export const machines = new WeakMap<Board, Machine>();
