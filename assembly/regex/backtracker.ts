import { Bytes } from "forkless";
import { ASCII_END, characterAt, fold, widthOf } from "./characters";
import { IGNORE_CASE } from "./flags";
import { Op, Program } from "./program";
import { Grid, setWord, WORD } from "./scratch";

/** A place to go back to, or with a negative first word, a slot and the value to put back in it. */
const ENTRY = 2 * WORD;
const FAILED = -1;

/** Tries one path through the program after another, the greediest first. Its stack is on the heap. */
export class Backtracker {
  private readonly program: Program;
  /** Where the best path's slots go. */
  private readonly result: StaticArray<i32>;
  /** The groups' slots, and then for each Loop the offset at which it last went back. */
  private readonly slots: StaticArray<i32>;
  private readonly stack: Bytes = new Bytes();
  private readonly tried: Grid = new Grid();
  private remembers: bool = false;
  /** Whether a path has run into one that was tried before. */
  private merged: bool = false;

  constructor(program: Program, result: StaticArray<i32>) {
    this.program = program;
    this.result = result;
    this.slots = new StaticArray<i32>(result.length + program.length);
    this.slots.fill(-1);
  }

  /** The end of the longest match that starts at `from`, or -1. Only this can follow back-references, at any cost. */
  matchAt(text: Bytes, from: i32, anyWillDo: bool): i32 {
    let longest = FAILED;
    this.begin(from, false);
    while (longest < text.length && !(anyWillDo && longest >= 0)) {
      const end = this.nextPath(text, text.length);
      if (end === FAILED) break;
      if (end > longest) this.keep();
      longest = max(longest, end);
    }
    return longest;
  }

  /**
   * Finds the groups of a known match by the greediest path, and tries no branch twice at one offset. If that path
   * `mustBeAlone`, it returns false when there may be another.
   */
  parse(text: Bytes, from: i32, to: i32, mustBeAlone: bool): bool {
    this.tried.reset(from, to, 0, this.program.length);
    this.begin(from, true);
    this.findPathTo(text, to);
    this.keep();
    this.merged = false;
    return !mustBeAlone || !(this.findPathTo(text, to) || this.merged);
  }

  private findPathTo(text: Bytes, to: i32): bool {
    let end = 0;
    do end = this.nextPath(text, to);
    while (end !== to && end !== FAILED);
    return end === to;
  }

  private begin(from: i32, remembers: bool): void {
    // A search that ran to its end has put every slot back.
    if (this.stack.length > 0) memory.fill(changetype<usize>(this.slots), 0xff, WORD * this.slots.length);
    this.stack.clear();
    this.remembers = remembers;
    this.push(0, from);
  }

  private keep(): void {
    memory.copy(changetype<usize>(this.result), changetype<usize>(this.slots), WORD * this.result.length);
  }

  /** Goes on to the next path that matches without passing `limit`. Returns its end. */
  private nextPath(text: Bytes, limit: i32): i32 {
    const program = this.program;
    const stack = this.stack;
    while (stack.length > 0) {
      stack.length -= ENTRY;
      let pc = load<i32>(stack.end);
      let at = load<i32>(stack.end, WORD);
      if (pc < 0) setWord(this.slots, ~pc, at);
      while (pc >= 0) {
        const op = program.op(pc);
        if (op <= Op.Set) {
          if (at >= limit) break;
          let code: i32 = load<u8>(text.start + at);
          if (code >= ASCII_END) code = characterAt(text.start + at, text.end, program.singleBytes);
          if (!program.takes(pc++, code)) break;
          at += widthOf(code);
        } else if (op <= Op.Loop) {
          pc = this.branch(pc, at);
        } else if (op === Op.Save) {
          this.save(program.argument(pc++), at);
        } else if (op === Op.Jump) {
          pc = program.argument(pc);
        } else if (op === Op.Assert) {
          if (!(program.argument(pc++) & program.placeAt(text.start + at, text.start, text.end))) break;
        } else if (op === Op.BackReference) {
          at = this.repeatGroup(text, at, program.argument(pc++));
          if (at === FAILED) break;
        } else {
          return at;
        }
      }
    }
    return FAILED;
  }

  /** Leaves the second choice of a Split or a Loop for later, and returns the first. */
  @inline private branch(pc: i32, at: i32): i32 {
    const isLoop = this.program.op(pc) === Op.Loop;
    if (this.remembers) {
      if (this.tried.has(at, pc)) {
        this.merged = true;
        return FAILED;
      }
      this.tried.add(at, pc);
    } else if (isLoop) {
      // A turn that took nothing is the last.
      if (unchecked(this.slots[this.result.length + pc]) === at) return pc + 1;
      this.save(this.result.length + pc, at);
    }
    const target = this.program.argument(pc);
    this.push(isLoop ? pc + 1 : target, at);
    return isLoop ? target : pc + 1;
  }

  @inline private save(slot: i32, at: i32): void {
    this.push(~slot, unchecked(this.slots[slot]));
    setWord(this.slots, slot, at);
  }

  @inline private push(first: i32, second: i32): void {
    const entry = this.stack.reserve(ENTRY);
    store<i32>(entry, first);
    store<i32>(entry, second, WORD);
    this.stack.length += ENTRY;
  }

  /** The offset after a copy of a group's text that starts at `from`. */
  private repeatGroup(text: Bytes, from: i32, group: i32): i32 {
    const singleBytes = this.program.singleBytes;
    const end = this.slots[2 * group + 1];
    let at = from;
    if (end < 0) return FAILED;
    for (let source = this.slots[2 * group]; source < end; ) {
      const wanted = characterAt(text.start + source, text.end, singleBytes);
      const code = characterAt(text.start + at, text.end, singleBytes);
      if (code !== wanted && !(this.program.flags & IGNORE_CASE && fold(code) === fold(wanted))) return FAILED;
      source += widthOf(wanted);
      at += widthOf(code);
    }
    return at;
  }
}
