import { Bytes } from "forkless";
import { ASCII_END, appendCharacter, isBetween, isStray } from "./characters";
import { IGNORE_CASE, SINGLE_BYTES } from "./flags";
import { Kind, Node } from "./node";

/** Checking a candidate costs up to this much, so it bounds the worst case. */
const LONGEST = 48;
const LANES = 16;
/** Bytes that are common in text, the most common last. */
const COMMON = "kv.,bywgpfmucdlhrsnioate ";
const CASE_BIT = 0x20;

/** Bytes that every match contains. They can be looked for sixteen places at a time, which is faster than any DFA. */
export class Literal {
  bytes: Bytes = new Bytes();
  /** Whether every match starts with them. */
  isPrefix: bool = false;
  /** Whether they are all that there is to the pattern. */
  isWhole: bool = true;
  private readonly flags: i32;
  private run: Bytes = new Bytes();
  private runIsPrefix: bool = true;
  /** The indexes of the two bytes that are looked for first. */
  private rarest: i32 = 0;
  private nextRarest: i32 = 0;

  constructor(root: Node, flags: i32) {
    this.flags = flags;
    this.collect(root);
    this.endRun();
    if (this.bytes.length === 0) this.isWhole = false;
    this.rarest = this.rarestBut(-1);
    this.nextRarest = this.rarestBut(this.rarest);
  }

  /** The offset of their first occurrence from `from` on, or -1. */
  findIn(text: Bytes, from: i32): i32 {
    const bytes = this.bytes;
    if (text.length - from < bytes.length) return -1;
    const limit = text.end - bytes.length + 1;
    const caseBit = this.flags & IGNORE_CASE ? CASE_BIT : 0;
    const found = search(text.start + from, limit, bytes.start, bytes.length, this.rarest, this.nextRarest, caseBit);
    return found < limit ? <i32>(found - text.start) : -1;
  }

  private collect(node: Node): void {
    if (node.kind === Kind.Character && this.isSearchable(node.value)) {
      appendCharacter(this.run, node.value);
    } else if (node.kind === Kind.Sequence || node.kind === Kind.Group) {
      for (let index = 0; index < node.children.length; index++) this.collect(node.children[index]);
    } else if (node.kind === Kind.Assertion) {
      this.isWhole = false;
    } else {
      if (node.kind === Kind.Repeat && node.least > 0) this.collect(node.child);
      this.endRun();
      this.isWhole = false;
    }
  }

  private isSearchable(code: i32): bool {
    if (this.run.length >= LONGEST) return false;
    if (isStray(code)) return (this.flags & SINGLE_BYTES) !== 0;
    return code < ASCII_END || !(this.flags & IGNORE_CASE);
  }

  private endRun(): void {
    if (this.run.length > this.bytes.length) {
      this.bytes = this.run;
      this.isPrefix = this.runIsPrefix;
      this.run = new Bytes();
    }
    this.run.clear();
    this.runIsPrefix = false;
  }

  private rarestBut(taken: i32): i32 {
    let best = 0;
    for (let index = 0, lowest = i32.MAX_VALUE; index < this.bytes.length; index++) {
      const rank = COMMON.indexOf(String.fromCharCode(this.bytes.at(index)));
      if (index === taken || rank > lowest) continue;
      best = index;
      lowest = rank;
    }
    return best;
  }
}

/** The first address below `limit` at which the word starts, or `limit`. With a `caseBit`, the word is in lower case. */
function search(from: usize, limit: usize, word: usize, length: i32, first: i32, second: i32, caseBit: i32): usize {
  const blur = i8x16.splat(<i8>caseBit);
  const firstBytes = v128.or(v128.load8_splat(word + first), blur);
  const secondBytes = v128.or(v128.load8_splat(word + second), blur);
  for (let at = from; at < limit; at += LANES) {
    let candidates = 0;
    if (limit - from < <usize>LANES) {
      candidates = (1 << (<i32>(limit - from))) - 1;
    } else {
      // The last block overlaps the one before it, so that nothing past the text is read.
      at = min(at, limit - LANES);
      const firstHits = i8x16.eq(v128.or(v128.load(at + first), blur), firstBytes);
      candidates = i8x16.bitmask(v128.and(firstHits, i8x16.eq(v128.or(v128.load(at + second), blur), secondBytes)));
    }
    for (; candidates; candidates &= candidates - 1) {
      const start = at + ctz(candidates);
      let same = 0;
      while (same < length && lowered(load<u8>(start + same), caseBit) === <i32>load<u8>(word + same)) same++;
      if (same === length) return start;
    }
  }
  return limit;
}

function lowered(byte: i32, caseBit: i32): i32 {
  return isBetween(byte, 0x41, 0x5a) ? byte | caseBit : byte;
}
