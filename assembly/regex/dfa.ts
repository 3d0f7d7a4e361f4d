// A DFA that is built as the text calls for it, so that no pattern costs more than its size for each character.
//
// A state is a list of threads, in bands by where their match began, earliest first. Once a band has matched, later ones
// are dropped and no more begin, so the last match seen is the leftmost and the longest. An assertion needs the next
// character, so a match shows on the transition that follows it.

import { Bytes } from "forkless";
import { placeBetween, SIDES, Side } from "./assertions";
import { ASCII_END, characterAt, characterBefore, isStray, NO_CHARACTER, widthOf } from "./characters";
import { Closure } from "./closure";
import { Columns, EDGE_COLUMN } from "./columns";
import { Op, Program } from "./program";
import { pushWord, WORD } from "./scratch";
import { States } from "./states";

// A transition is a state, with these in its low bits.
const ALIVE = 1;
const MATCHED = 2;
const FLAGS = ALIVE | MATCHED;
/** A transition that is known, and after which nothing can match. */
const DEAD = 4;

/** A state's first word is the Side of the last character, with this if new matches may still begin. */
const SEARCHING = SIDES;
const END_OF_BAND = -1;
/** Not 0, which is the address of a text that has never had a byte. */
const NOWHERE: usize = usize.MAX_VALUE;

/** When the states take more bytes than this, they are all forgotten. */
const CACHE_SIZE = 1 << 20;
const CACHE_SIZE_PER_INSTRUCTION = 256;
const LARGEST_CACHE = 64 << 20;

// What `race` returns besides its place.
let racedState = 0;
let lastMatch: usize = 0;

/** The inner loop. It goes by `step` for as long as transitions are known and have none of the `stops` flags. */
function race(table: usize, columns: usize, from: usize, to: usize, step: isize, stops: i32): usize {
  let state = racedState;
  let at = from;
  for (const behind: usize = step < 0 ? 1 : 0; at !== to; at += step) {
    const next = load<i32>(table + WORD * <i32>load<u8>(columns + load<u8>(at - behind)) + state);
    if ((next & FLAGS) !== ALIVE) {
      if (!(next & ALIVE) || next & stops) break;
      lastMatch = at;
    }
    state = next & ~FLAGS;
  }
  racedState = state;
  return at;
}

export class Dfa {
  private readonly program: Program;
  private readonly isAnchored: bool;
  private readonly columns: Columns;
  private readonly states: States;
  private readonly closure: Closure;
  private readonly startStates: StaticArray<i32> = new StaticArray<i32>(SIDES);
  private readonly key: Bytes = new Bytes();

  /** If it is anchored, it looks only for matches that begin where the scan does. */
  constructor(program: Program, isAnchored: bool) {
    const columns = new Columns(program);
    this.program = program;
    this.isAnchored = isAnchored;
    this.columns = columns;
    this.states = new States(columns.count);
    this.closure = new Closure(program);
  }

  /**
   * Reads `text` from one offset to another, in the program's direction. Returns where the match ends, or -1. If any
   * match will do, that is the first end that it comes to.
   */
  scan(text: Bytes, from: i32, to: i32, anyWillDo: bool): i32 {
    const reversed = this.program.reversed;
    const goal = text.start + to;
    const step: isize = reversed ? -1 : 1;
    const columns = changetype<usize>(this.columns.ofByte);
    let at = text.start + from;
    let state = this.startState(this.neighbour(at, reversed ? text.end : text.start, !reversed));
    let found = NOWHERE;
    while (true) {
      racedState = state;
      lastMatch = found;
      at = race(this.states.table.start, columns, at, goal, step, anyWillDo ? MATCHED : 0);
      found = lastMatch;
      const code = this.neighbour(at, at === goal && reversed ? text.start : goal, reversed);
      const next = this.transition(racedState, code);
      if (next & MATCHED) found = at;
      if (at === goal || !(next & ALIVE) || (found !== NOWHERE && anyWillDo)) break;
      state = next & ~FLAGS;
      at += step * widthOf(code);
    }
    return found !== NOWHERE ? <i32>(found - text.start) : -1;
  }

  @inline private neighbour(at: usize, limit: usize, isLeft: bool): i32 {
    if (at === limit) return NO_CHARACTER;
    const byte: i32 = load<u8>(at - usize(isLeft));
    if (byte < ASCII_END) return byte;
    const singleBytes = this.program.singleBytes;
    return isLeft ? characterBefore(at, limit, singleBytes) : characterAt(at, limit, singleBytes);
  }

  @inline private startState(previous: i32): i32 {
    const side = previous === NO_CHARACTER ? Side.Edge : this.program.sideOf(previous);
    const known = unchecked(this.startStates[side]);
    return known ? known : this.addStartState(side);
  }

  private addStartState(side: Side): i32 {
    const key = this.key;
    key.clear();
    pushWord(key, this.isAnchored ? side : side | SEARCHING);
    if (this.isAnchored) {
      pushWord(key, 0);
      pushWord(key, END_OF_BAND);
    }
    this.startStates[side] = this.states.intern(key);
    return this.startStates[side];
  }

  @inline private transition(state: i32, code: i32): i32 {
    const known =
      code < ASCII_END ? load<i32>(this.cell(state, code)) : this.states.wideTransition(state, this.alike(code));
    return known ? known : this.addTransition(state, code);
  }

  @inline private cell(state: i32, code: i32): usize {
    const column = code === NO_CHARACTER ? EDGE_COLUMN : <i32>unchecked(this.columns.ofByte[code]);
    return this.states.table.start + state + WORD * column;
  }

  /** One character past ASCII stands for all, if the program cannot tell them apart. */
  @inline private alike(code: i32): i32 {
    return this.program.isUniform && !this.program.looksAround && !isStray(code) ? ASCII_END : code;
  }

  private addTransition(state: i32, code: i32): i32 {
    const states = this.states;
    const flags = this.advance(state, code);
    const room = min<i64>(CACHE_SIZE + <i64>CACHE_SIZE_PER_INSTRUCTION * this.program.length, LARGEST_CACHE);
    const isFull = states.table.length > room;
    if (isFull) {
      states.clear();
      this.startStates.fill(0);
    }
    const next = flags | (flags & ALIVE ? states.intern(this.key) : DEAD);
    if (isFull) return next;
    if (code < ASCII_END) store<i32>(this.cell(state, code), next);
    else states.setWideTransition(state, this.alike(code), next);
    return next;
  }

  /** Puts in `key` the state that follows on a character. Returns the transition's flags. */
  private advance(state: i32, code: i32): i32 {
    const program = this.program;
    const closure = this.closure;
    const key = this.key;
    const start = this.states.keyOf(state);
    const previous: Side = load<i32>(start) & ~SEARCHING;
    const side = program.sideOf(code);
    closure.beginRound(program.reversed ? placeBetween(side, previous) : placeBetween(previous, side));
    key.clear();
    pushWord(key, side);
    let matched = false;
    for (let at = start + WORD, end = start + this.states.keySize(state); at < end && !matched; at += WORD) {
      for (; load<i32>(at) !== END_OF_BAND; at += WORD)
        if (closure.follow(load<i32>(at), program.length - 1)) matched = true;
      this.addBand(code);
    }
    if (load<i32>(start) & SEARCHING && !matched) {
      matched = closure.follow(0, program.length - 1);
      this.addBand(code);
      if (!matched) store<i32>(key.start, side | SEARCHING);
    }
    const isAlive = code !== NO_CHARACTER && (key.length > WORD || (load<i32>(key.start) & SEARCHING) !== 0);
    return (isAlive ? ALIVE : 0) | (matched ? MATCHED : 0);
  }

  /** Moves the closure's threads over a character, and adds to `key` those that survive. */
  private addBand(code: i32): void {
    const program = this.program;
    const closure = this.closure;
    const before = this.key.length;
    for (let index = 0; index < closure.count && code !== NO_CHARACTER; index++) {
      const pc = unchecked(closure.waiting[index]);
      if (program.op(pc) === Op.BackReference) pushWord(this.key, pc);
      else if (program.takes(pc, code)) pushWord(this.key, pc + 1);
    }
    closure.count = 0;
    if (this.key.length > before) pushWord(this.key, END_OF_BAND);
  }
}
