// The syntax tree. Each node knows, from when it is made, what the later stages need to know of all that is under it.

import { TEXT_START } from "./assertions";
import { CharacterSet } from "./character-set";
import { ASCII_END } from "./characters";

export enum Kind {
  Character = 0,
  Set = 1,
  Assertion = 2,
  BackReference = 3,
  Group = 4,
  Repeat = 5,
  Sequence = 6,
  Choice = 7,
}

export const UNBOUNDED = i32.MAX_VALUE;
/** Sizes stop growing here, far past what is accepted, so that they cannot overflow. */
const HUGE = 1 << 29;

export class Node {
  readonly kind: Kind;
  /** A character's code, an assertion's table or a group's number. */
  readonly value: i32;
  readonly children: Node[];
  set: CharacterSet | null = null;
  least: i32 = 0;
  most: i32 = 0;
  /** How many instructions it becomes. */
  size: i32 = 0;
  depth: i32 = 0;
  hasGroups: bool = false;
  mayBeEmpty: bool = false;
  /** Whether it can match only at the start of the text. */
  isAnchored: bool = false;
  /** Whether it has no choice in it and repeats only single characters. Then a greedy parse is the POSIX one. */
  isChain: bool = true;
  /** Whether it repeats something that may be empty, or whose inner groups have to be forgotten at each turn. */
  hasSubtleRepeat: bool = false;

  constructor(kind: Kind, value: i32, children: Node[]) {
    this.kind = kind;
    this.value = value;
    this.children = children;
    for (let index = 0; index < children.length; index++) this.inherit(children[index]);
  }

  get child(): Node {
    return this.children[0];
  }

  /** How many times a repeat's body is laid out. If it has no bound, the last copy loops. */
  get copies(): i32 {
    return this.most === UNBOUNDED ? max(this.least, 1) : this.most;
  }

  private inherit(child: Node): void {
    this.size = min(this.size + child.size, HUGE);
    this.depth = max(this.depth, child.depth + 1);
    if (child.hasGroups) this.hasGroups = true;
    if (child.hasSubtleRepeat) this.hasSubtleRepeat = true;
    if (!child.isChain) this.isChain = false;
  }
}

/** The number of bytes in every match, or -1 if that is not known. */
export function fixedLength(node: Node): i32 {
  if (node.kind === Kind.Assertion) return 0;
  if (node.kind === Kind.Character) return <u32>node.value < <u32>ASCII_END ? 1 : -1;
  if (node.kind === Kind.Set) return (<CharacterSet>node.set).isAscii ? 1 : -1;
  let total = node.kind === Kind.Sequence || node.kind === Kind.Group ? 0 : -1;
  for (let index = 0; index < node.children.length && total >= 0; index++) {
    const length = fixedLength(node.children[index]);
    total = length < 0 ? -1 : total + length;
  }
  return total;
}

export function leaf(kind: Kind, value: i32): Node {
  const node = new Node(kind, value, []);
  node.size = 1;
  node.mayBeEmpty = kind === Kind.Assertion || kind === Kind.BackReference;
  node.isAnchored = kind === Kind.Assertion && value === TEXT_START;
  return node;
}

export function oneOf(set: CharacterSet): Node {
  const node = leaf(Kind.Set, 0);
  node.set = set.finish();
  return node;
}

export function group(number: i32, body: Node): Node {
  const node = new Node(Kind.Group, number, [body]);
  node.size += 2;
  node.hasGroups = true;
  node.mayBeEmpty = body.mayBeEmpty;
  node.isAnchored = body.isAnchored;
  return node;
}

export function repeat(body: Node, least: i32, most: i32): Node {
  if (body.size === 0) return body;
  const node = new Node(Kind.Repeat, 0, [body]);
  node.least = least;
  node.most = most;
  const branches = node.copies - least + i32(most === UNBOUNDED);
  node.size = <i32>min<i64>(<i64>node.copies * body.size + branches, HUGE);
  node.mayBeEmpty = least === 0 || body.mayBeEmpty;
  node.isChain = body.kind === Kind.Character || body.kind === Kind.Set;
  if (body.mayBeEmpty || (most > 1 && body.hasGroups && body.child.hasGroups)) node.hasSubtleRepeat = true;
  return node;
}

export function sequence(parts: Node[]): Node {
  if (parts.length === 1) return parts[0];
  const node = new Node(Kind.Sequence, 0, parts);
  node.mayBeEmpty = parts.every((part) => part.mayBeEmpty);
  node.isAnchored = parts.some((part) => part.isAnchored);
  return node;
}

export function choice(branches: Node[]): Node {
  if (branches.length === 1) return branches[0];
  const node = new Node(Kind.Choice, 0, branches);
  node.size += 2 * (branches.length - 1);
  node.mayBeEmpty = branches.some((branch) => branch.mayBeEmpty);
  node.isAnchored = branches.every((branch) => branch.isAnchored);
  node.isChain = false;
  return node;
}
