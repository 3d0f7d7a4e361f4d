// SHA-1, from FIPS 180-4.

import { addWords, Digest, wordAt } from "./digest";

const ROUNDS = 80;
const SCHEDULE = memory.data(4 * ROUNDS, 4);

export class Sha1 extends Digest {
  constructor() {
    super("SHA1", [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0], true);
  }

  protected compress(state: usize, block: usize): void {
    let e = wordAt(state, 4);
    let d = wordAt(state, 3);
    let c = wordAt(state, 2);
    let b = wordAt(state, 1);
    let a = wordAt(state, 0);
    for (let round = 0; round < ROUNDS; round++) {
      const word = round < 16 ? bswap(wordAt(block, round)) : expand(round);
      store<u32>(SCHEDULE + 4 * round, word);
      const sum = rotl(a, 5) + mix(round, b, c, d) + e + word;
      e = d;
      d = c;
      c = rotl(b, 30);
      b = a;
      a = sum;
    }
    addWords(state, a, b, c, d);
    store<u32>(state + 16, wordAt(state, 4) + e);
  }
}

function expand(round: i32): u32 {
  const near = wordAt(SCHEDULE, round - 3) ^ wordAt(SCHEDULE, round - 8);
  return rotl(near ^ wordAt(SCHEDULE, round - 14) ^ wordAt(SCHEDULE, round - 16), 1);
}

/** The round's function, plus its constant. */
function mix(round: i32, b: u32, c: u32, d: u32): u32 {
  if (round < 20) return (d ^ (b & (c ^ d))) + 0x5a827999;
  if (round < 40) return (b ^ c ^ d) + 0x6ed9eba1;
  return round < 60 ? ((b & c) | (d & (b | c))) + 0x8f1bbcdc : (b ^ c ^ d) + 0xca62c1d6;
}
