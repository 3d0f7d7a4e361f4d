// MD5, from RFC 1321.

import { addWords, Digest, wordAt } from "./digest";

const STEPS = 64;
const CONSTANTS = memory.data(4 * STEPS, 4);
/** Four for each round of sixteen steps. */
const ROTATIONS = memory.data<u32>([7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21]);

export class Md5 extends Digest {
  constructor() {
    super("MD5", [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476], false);
    for (let step = 0; step < STEPS; step++) {
      store<u32>(CONSTANTS + 4 * step, <u32>(Math.abs(Math.sin(step + 1)) * 4294967296.0));
    }
  }

  protected compress(state: usize, block: usize): void {
    let a = wordAt(state, 0);
    let b = wordAt(state, 1);
    let c = wordAt(state, 2);
    let d = wordAt(state, 3);
    for (let step = 0; step < STEPS; step++) {
      const sum = a + mix(step, block, b, c, d) + wordAt(CONSTANTS, step);
      a = d;
      d = c;
      c = b;
      b += rotl(sum, wordAt(ROTATIONS, 4 * (step >> 4) + (step & 3)));
    }
    addWords(state, a, b, c, d);
  }
}

/** The round's function, plus the word of the block that the step takes. */
function mix(step: i32, block: usize, b: u32, c: u32, d: u32): u32 {
  if (step < 16) return (d ^ (b & (c ^ d))) + wordAt(block, step);
  if (step < 32) return (c ^ (d & (b ^ c))) + wordAt(block, (5 * step + 1) & 15);
  if (step < 48) return (b ^ c ^ d) + wordAt(block, (3 * step + 5) & 15);
  return (c ^ (b | ~d)) + wordAt(block, (7 * step) & 15);
}
