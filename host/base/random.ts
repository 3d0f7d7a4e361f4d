export type RandomSource = (into: Uint8Array) => void;

const LARGEST_DRAW = 65536;

export const secureRandom: RandomSource = (into) => {
  // Through a buffer of its own, because getRandomValues refuses shared memory.
  const draw = new Uint8Array(Math.min(into.length, LARGEST_DRAW));
  for (let at = 0; at < into.length; at += LARGEST_DRAW) {
    into.set(crypto.getRandomValues(draw).subarray(0, into.length - at), at);
  }
};
