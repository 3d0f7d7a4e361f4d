// The machine's stack. It is on the heap, so a program's recursion does not depend on the engine's.

import { CELL_SIZE, Cell, release, Value } from "../data/value";

let bottom: usize = 0;
let limit: usize = 0;
/** The first free cell. */
let top: usize = 0;
/** The running function's parameters lie just below this. */
let frame: usize = 0;

/** Makes room for `count` more values. Cells may move. */
export function reserve(count: i32): void {
  if (top + CELL_SIZE * count <= limit) return;
  const size = (top - bottom) * 2 + CELL_SIZE * count;
  const moved = bottom ? heap.realloc(bottom, size) : heap.alloc(size);
  top += moved - bottom;
  frame += moved - bottom;
  bottom = moved;
  limit = moved + size;
}

/** It takes over the caller's reference. */
export function push(value: Value): void {
  store<Value>(top, value);
  top += CELL_SIZE;
}

export function pop(): Value {
  top -= CELL_SIZE;
  return load<Value>(top);
}

/** The lowest of the top `count` cells. */
export function peek(count: i32 = 1): Cell {
  return changetype<Cell>(top - CELL_SIZE * count);
}

export function drop(count: i32): void {
  for (let left = count; left > 0; left--) release(pop());
}

/** Puts `result`, which it takes over, in the place of the top `count` values. */
export function replace(count: i32, result: Value): void {
  drop(count);
  push(result);
}

export function variableAt(address: i32): Cell {
  return changetype<Cell>(address < 0 ? frame + address : <usize>address);
}

/** Starts a frame at the top, and keeps the old one and `link` in its first cell. */
export function openFrame(link: usize): void {
  const outer = frame - bottom;
  frame = top;
  push(((<u64>outer) << 32) | link);
}

/** Drops all down to the parameters. Returns the frame's link. */
export function closeFrame(): usize {
  drop(<i32>(top - frame) / CELL_SIZE - 1);
  const saved = pop();
  frame = bottom + <usize>(saved >> 32);
  return <usize>saved;
}

export function dropAll(): void {
  drop(<i32>(top - bottom) / CELL_SIZE);
}
