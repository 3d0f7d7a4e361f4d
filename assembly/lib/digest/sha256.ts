// SHA-256, from FIPS 180-4.

import { addWords, Digest, wordAt } from "./digest";

const ROUNDS = 64;
const CONSTANTS = memory.data(4 * ROUNDS, 4);
const SCHEDULE = memory.data(4 * ROUNDS, 4);

export class Sha256 extends Digest {
  /** The constants are the fractions of the square and cube roots of the first primes. */
  constructor() {
    const initial = new StaticArray<u32>(8);
    for (let round = 0, prime = 2; round < ROUNDS; round++, prime = nextPrime(prime)) {
      if (round < initial.length) initial[round] = fractionOf(Math.sqrt(prime));
      store<u32>(CONSTANTS + 4 * round, fractionOf(Math.cbrt(prime)));
    }
    super("SHA256", initial, true);
  }

  protected compress(state: usize, block: usize): void {
    let a = wordAt(state, 0);
    let b = wordAt(state, 1);
    let c = wordAt(state, 2);
    let d = wordAt(state, 3);
    let e = wordAt(state, 4);
    let f = wordAt(state, 5);
    let g = wordAt(state, 6);
    let h = wordAt(state, 7);
    for (let round = 0; round < ROUNDS; round++) {
      const word = round < 16 ? bswap(wordAt(block, round)) : expand(round);
      store<u32>(SCHEDULE + 4 * round, word);
      const choice = g ^ (e & (f ^ g));
      const majority = (a & b) | (c & (a | b));
      const sum = h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + choice + wordAt(CONSTANTS, round) + word;
      h = g;
      g = f;
      f = e;
      e = d + sum;
      d = c;
      c = b;
      b = a;
      a = sum + (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + majority;
    }
    addWords(state, a, b, c, d);
    addWords(state + 16, e, f, g, h);
  }
}

function expand(round: i32): u32 {
  const far = wordAt(SCHEDULE, round - 15);
  const near = wordAt(SCHEDULE, round - 2);
  const mixed = (rotr(far, 7) ^ rotr(far, 18) ^ (far >> 3)) + (rotr(near, 17) ^ rotr(near, 19) ^ (near >> 10));
  return mixed + wordAt(SCHEDULE, round - 16) + wordAt(SCHEDULE, round - 7);
}

/** The first 32 bits after the point. */
function fractionOf(value: f64): u32 {
  return <u32>((value - Math.floor(value)) * 4294967296.0);
}

function nextPrime(after: i32): i32 {
  const candidate = after + 1;
  for (let divisor = 2; divisor < candidate; divisor++) if (candidate % divisor === 0) return nextPrime(candidate);
  return candidate;
}
