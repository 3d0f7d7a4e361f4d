// The automaton that every matcher runs. A node's instructions are contiguous, and it is left by running off their end.

import { placeBetween, Side, TEXT_END, TEXT_START } from "./assertions";
import { CharacterSet } from "./character-set";
import { ASCII_END, characterAt, characterBefore, fold, isWord, NO_CHARACTER } from "./characters";
import { IGNORE_CASE, lineSeparator, SINGLE_BYTES } from "./flags";
import { Kind, Node, UNBOUNDED } from "./node";

export enum Op {
  /** Takes the character that is its argument. */
  Character = 0,
  /** Takes a member of the set with that index. */
  Set = 1,
  /** Goes on or, as a second choice, to its argument. */
  Split = 2,
  /** Goes back to its argument or, as a second choice, on. */
  Loop = 3,
  Jump = 4,
  Assert = 5,
  /** Notes the place in a slot: twice a group's number for its start, and one more for its end. */
  Save = 6,
  BackReference = 7,
  Match = 8,
}

const OP_BITS = 4;

export class Program {
  readonly sets: CharacterSet[] = [];
  readonly flags: i32;
  readonly singleBytes: bool;
  /** Whether it reads the text from right to left. */
  readonly reversed: bool;
  length: i32 = 0;
  /** Whether any assertion tells one character from another. */
  looksAround: bool = false;
  /** Whether it treats all valid characters past ASCII alike. */
  isUniform: bool = true;
  private readonly code: StaticArray<i32>;

  constructor(root: Node, flags: i32, reversed: bool) {
    this.code = new StaticArray<i32>(root.size + 1);
    this.flags = flags;
    this.singleBytes = (flags & SINGLE_BYTES) !== 0;
    this.reversed = reversed;
    this.compile(root);
    this.emit(Op.Match, 0);
  }

  @inline op(pc: i32): Op {
    return unchecked(this.code[pc]) & ((1 << OP_BITS) - 1);
  }

  @inline argument(pc: i32): i32 {
    return unchecked(this.code[pc]) >>> OP_BITS;
  }

  /** Whether the Character or Set at `pc` takes a character. */
  @inline takes(pc: i32, code: i32): bool {
    const argument = this.argument(pc);
    if (this.op(pc) === Op.Set) return unchecked(this.sets[argument]).has(code);
    return argument === code || ((this.flags & IGNORE_CASE) !== 0 && argument === fold(code));
  }

  sideOf(code: i32): Side {
    if (code === NO_CHARACTER) return Side.Edge;
    if (!this.looksAround) return Side.Other;
    if (code === lineSeparator(this.flags)) return Side.LineBreak;
    return isWord(code) ? Side.Word : Side.Other;
  }

  /** The bit of an assertion that applies at the address `at` of a text. */
  placeAt(at: usize, start: usize, end: usize): i32 {
    const before = this.sideOf(characterBefore(at, start, this.singleBytes));
    return placeBetween(before, this.sideOf(characterAt(at, end, this.singleBytes)));
  }

  private emit(op: Op, argument: i32): void {
    this.code[this.length++] = op | (argument << OP_BITS);
  }

  private compile(node: Node): void {
    switch (node.kind) {
      case Kind.Character:
        if (node.value >= ASCII_END) this.isUniform = false;
        this.emit(Op.Character, node.value);
        break;
      case Kind.Set:
        this.compileSet(<CharacterSet>node.set);
        break;
      case Kind.Assertion:
        if (node.value !== TEXT_START && node.value !== TEXT_END) this.looksAround = true;
        this.emit(Op.Assert, node.value);
        break;
      case Kind.BackReference:
        this.emit(Op.BackReference, node.value);
        break;
      case Kind.Group:
        this.emit(Op.Save, 2 * node.value);
        this.compile(node.child);
        this.emit(Op.Save, 2 * node.value + 1);
        break;
      case Kind.Repeat:
        this.compileRepeat(node);
        break;
      case Kind.Choice:
        this.compileChoice(node);
        break;
      default:
        for (let count = node.children.length, index = 0; index < count; index++) {
          this.compile(node.children[this.reversed ? count - 1 - index : index]);
        }
    }
  }

  private compileSet(set: CharacterSet): void {
    const sets = this.sets;
    if (!set.isUniform) this.isUniform = false;
    if (sets.length === 0 || sets[sets.length - 1] !== set) sets.push(set);
    this.emit(Op.Set, sets.length - 1);
  }

  private compileRepeat(node: Node): void {
    const end = this.length + node.size;
    for (let copy = 0; copy < node.copies; copy++) {
      if (copy >= node.least) this.emit(Op.Split, end);
      this.compile(node.child);
    }
    if (node.most === UNBOUNDED) this.emit(Op.Loop, this.length - node.child.size);
  }

  private compileChoice(node: Node): void {
    const end = this.length + node.size;
    const last = node.children.length - 1;
    for (let index = 0; index < last; index++) {
      this.emit(Op.Split, this.length + node.children[index].size + 2);
      this.compile(node.children[index]);
      this.emit(Op.Jump, end);
    }
    this.compile(node.children[last]);
  }
}
