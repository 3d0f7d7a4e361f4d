// POSIX's rule for groups: from the outside in and from left to right, each part of a pattern takes as much as it can
// while the whole still matches.
//
// Given the text that a node matched, a pass from its end marks the threads that can finish there. Each child then runs
// forward on marked threads only, so it stops exactly at its longest possible end. The cost is the match's length times
// the pattern's size, for each level of nesting.

import { Bytes } from "forkless";
import { characterAt, characterBefore, NO_CHARACTER, widthOf } from "./characters";
import { Closure } from "./closure";
import { Kind, Node, UNBOUNDED } from "./node";
import { Op, Program } from "./program";
import { Grid, setWord } from "./scratch";

export class Dissector {
  private readonly program: Program;
  private readonly slots: StaticArray<i32>;
  private readonly closure: Closure;
  private readonly threads: StaticArray<i32>;
  private readonly viable: Grid = new Grid();
  private readonly text: Bytes = new Bytes();

  constructor(program: Program, slots: StaticArray<i32>) {
    this.program = program;
    this.slots = slots;
    this.closure = new Closure(program);
    this.threads = new StaticArray<i32>(program.length);
  }

  parse(root: Node, text: Bytes, from: i32, to: i32): void {
    this.text.lookAt(text, 0, text.length);
    this.slots.fill(-1);
    this.dissect(root, 0, from, to);
  }

  /** `node`, whose instructions start at `pc`, is known to match from one offset to the other. */
  private dissect(node: Node, pc: i32, from: i32, to: i32): void {
    if (!node.hasGroups) return;
    if (node.kind === Kind.Group) {
      this.slots[2 * node.value] = from;
      this.slots[2 * node.value + 1] = to;
      this.dissect(node.child, pc + 1, from, to);
      return;
    }
    this.markViable(pc, pc + node.size, from, to);
    if (node.kind === Kind.Sequence) this.dissectSequence(node.children, pc, from, to);
    else if (node.kind === Kind.Choice) this.dissectChoice(node.children, pc, from, to);
    else this.dissectRepeat(node, pc, from, to);
  }

  private dissectSequence(parts: Node[], first: i32, from: i32, to: i32): void {
    // All the cuts come first, since a part's own dissection overwrites the marks.
    const cuts: i32[] = [from];
    for (let index = 0, pc = first; index < parts.length - 1; pc += parts[index++].size) {
      cuts.push(this.longest(pc, pc + parts[index].size, cuts[index], to));
    }
    cuts.push(to);
    for (let index = 0, pc = first; index < parts.length; pc += parts[index++].size) {
      this.dissect(parts[index], pc, cuts[index], cuts[index + 1]);
    }
  }

  private dissectChoice(branches: Node[], first: i32, from: i32, to: i32): void {
    const last = branches.length - 1;
    let pc = first;
    let index = 0;
    while (index < last && !this.viable.has(from, pc + 1)) pc += branches[index++].size + 2;
    this.dissect(branches[index], index < last ? pc + 1 : pc, from, to);
  }

  /** Only the last turn counts. A turn is empty only if it has to be, or if it is the only one. */
  private dissectRepeat(node: Node, first: i32, from: i32, to: i32): void {
    const size = node.child.size;
    let body = -1;
    let start = from;
    for (let turn = 0, at = from; turn < node.most && (at < to || turn < max(node.least, 1)); turn++) {
      const copy = node.most === UNBOUNDED ? min(turn, node.copies - 1) : turn;
      const pc = first + copy * size + max(0, copy + 1 - node.least);
      if (!this.viable.has(at, pc)) break;
      body = pc;
      start = at;
      at = this.longest(pc, pc + size, at, to);
    }
    if (body >= 0) this.dissect(node.child, body, start, to);
  }

  /** Marks, at each offset, the instructions from which `exit` can be reached at `to`. */
  private markViable(first: i32, exit: i32, from: i32, to: i32): void {
    const text = this.text;
    this.viable.reset(from, to, first, exit);
    this.viable.add(to, exit);
    for (let at = to, code = NO_CHARACTER; at >= from; at -= widthOf(code)) {
      while (this.markRow(first, exit, at, code));
      code = characterBefore(text.start + at, text.start + from, this.program.singleBytes);
    }
  }

  /** `code` is the character at `at`. Returns whether a loop has made another sweep necessary. */
  private markRow(first: i32, exit: i32, at: i32, code: i32): bool {
    const program = this.program;
    const viable = this.viable;
    const after = at + widthOf(code);
    let hasNews = false;
    let hasWaitingLoop = false;
    for (let pc = exit - 1; pc >= first; pc--) {
      if (viable.has(at, pc)) continue;
      const op = program.op(pc);
      let isViable = false;
      if (op <= Op.Set) isViable = code !== NO_CHARACTER && viable.has(after, pc + 1) && program.takes(pc, code);
      else if (op <= Op.Jump && viable.has(at, program.argument(pc))) isViable = true;
      else if (op !== Op.Jump && viable.has(at, pc + 1)) isViable = op !== Op.Assert || this.holds(pc, at);
      if (isViable) viable.add(at, pc);
      if (isViable && hasWaitingLoop) hasNews = true;
      if (!isViable && op === Op.Loop) hasWaitingLoop = true;
    }
    return hasNews;
  }

  private holds(pc: i32, at: i32): bool {
    return (this.program.argument(pc) & this.placeAt(at)) !== 0;
  }

  private placeAt(at: i32): i32 {
    return this.program.placeAt(this.text.start + at, this.text.start, this.text.end);
  }

  /** The last offset at which a viable thread that starts at `first` gets to `exit`. */
  private longest(first: i32, exit: i32, from: i32, to: i32): i32 {
    const closure = this.closure;
    const threads = this.threads;
    let end = from;
    threads[0] = first;
    for (let at = from, count = 1; count > 0 && at <= to; ) {
      closure.beginRound(this.placeAt(at));
      for (let index = 0; index < count; index++) {
        if (closure.follow(unchecked(threads[index]), exit) && this.viable.has(at, exit)) end = at;
      }
      count = 0;
      for (let index = 0; index < closure.count; index++) {
        const pc = unchecked(closure.waiting[index]);
        if (this.viable.has(at, pc)) setWord(threads, count++, pc + 1);
      }
      at += widthOf(characterAt(this.text.start + at, this.text.end, this.program.singleBytes));
    }
    return end;
  }
}
