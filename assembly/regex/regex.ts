import { Bytes } from "forkless";
import { Backtracker } from "./backtracker";
import { characterAt, widthOf } from "./characters";
import { Dfa } from "./dfa";
import { Dissector } from "./dissector";
import { Literal } from "./literal";
import { fixedLength, Node, sequence } from "./node";
import { Parser } from "./parser";
import { Program } from "./program";
import { setWord } from "./scratch";

/**
 * A compiled pattern, and its last match. Of the matches that start first, it finds the longest. Offsets count bytes.
 * Each matcher is made when it is first needed.
 */
export class Regex {
  /** Why the pattern is not valid. If it is not, it matches nothing. */
  readonly error: string | null;
  readonly groupCount: i32;
  private readonly root: Node;
  private readonly hasBackReferences: bool;
  private readonly fixedLength: i32;
  private readonly program: Program;
  private readonly literal: Literal;
  /** The start and the end of the match, and then of each group. */
  private readonly slots: StaticArray<i32>;
  private forward: Dfa | null = null;
  private backward: Dfa | null = null;
  private backtracker: Backtracker | null = null;
  private dissector: Dissector | null = null;

  static compile(pattern: Bytes, flags: i32 = 0): Regex {
    return Regex.compileAny([pattern], flags);
  }

  /** Matches what any of the patterns does, in one pass however many they are. */
  static compileAny(patterns: Bytes[], flags: i32): Regex {
    const parser = new Parser(flags);
    const root = parser.parse(patterns);
    return new Regex(parser, parser.error === null ? root : sequence([]), flags);
  }

  private constructor(parser: Parser, root: Node, flags: i32) {
    this.error = parser.error;
    this.groupCount = parser.groupCount;
    this.root = root;
    this.fixedLength = fixedLength(root);
    this.hasBackReferences = parser.hasBackReferences;
    this.program = new Program(root, flags, false);
    this.literal = new Literal(root, flags);
    this.slots = new StaticArray<i32>(2 * (parser.groupCount + 1));
  }

  /** Whether there is a match anywhere. It leaves no offsets. */
  test(text: Bytes): bool {
    return this.search(text, 0, true);
  }

  /** Finds the first match from `from` on, but not its groups. Anchors still see all of the text. */
  find(text: Bytes, from: i32 = 0): bool {
    return this.search(text, from, false);
  }

  /** As `find`, with the groups. */
  findGroups(text: Bytes, from: i32 = 0): bool {
    if (!this.search(text, from, false)) return false;
    if (this.groupCount > 0 && !this.hasBackReferences) this.locateGroups(text, this.start(), this.end());
    return true;
  }

  /** -1 for a group that took no part in the match. `group` is at most `groupCount`. */
  @inline start(group: i32 = 0): i32 {
    return unchecked(this.slots[2 * group]);
  }

  @inline end(group: i32 = 0): i32 {
    return unchecked(this.slots[2 * group + 1]);
  }

  /** A quick way past text that cannot match: no match from `from` on ends before the offset returned. -1 if there is none. */
  skip(text: Bytes, from: i32): i32 {
    return this.literal.bytes.length > 0 ? this.literal.findIn(text, from) : from;
  }

  /** The offset after the character at `at`, which is where a search goes on after an empty match. */
  after(text: Bytes, at: i32): i32 {
    return at + widthOf(characterAt(text.start + at, text.end, this.program.singleBytes));
  }

  private search(text: Bytes, from: i32, anyWillDo: bool): bool {
    const literal = this.literal;
    const isAnchored = this.root.isAnchored;
    if (from > text.length || changetype<usize>(this.error) || (isAnchored && from > 0)) return false;
    let first = from;
    if (literal.bytes.length > 0 && !isAnchored) {
      const found = literal.findIn(text, from);
      if (found < 0) return false;
      if (literal.isWhole) return this.matched(found, found + literal.bytes.length);
      if (literal.isPrefix) first = found;
    }
    if (!this.forward) this.forward = new Dfa(this.program, isAnchored);
    const end = changetype<Dfa>(this.forward).scan(text, first, text.length, anyWillDo || this.hasBackReferences);
    if (end < 0) return false;
    if (this.hasBackReferences) return this.backtrack(text, first, anyWillDo);
    return anyWillDo || this.matched(isAnchored ? 0 : this.startOf(text, first, end), end);
  }

  /** The leftmost match that ends at `end` is the longest that the reversed pattern finds from there. */
  private startOf(text: Bytes, first: i32, end: i32): i32 {
    if (this.fixedLength >= 0) return end - this.fixedLength;
    if (!this.backward) this.backward = new Dfa(new Program(this.root, this.program.flags, true), true);
    return changetype<Dfa>(this.backward).scan(text, end, first, false);
  }

  private backtrack(text: Bytes, first: i32, anyWillDo: bool): bool {
    const backtracker = this.needBacktracker();
    for (let at = first, last = this.root.isAnchored ? 0 : text.length; at <= last; at = this.after(text, at)) {
      const end = backtracker.matchAt(text, at, anyWillDo);
      if (end >= 0) return this.matched(at, end);
    }
    return false;
  }

  /** The greedy parse is much quicker, and is right for a chain, and whenever there is no other. */
  private locateGroups(text: Bytes, start: i32, end: i32): void {
    const root = this.root;
    if (root.hasSubtleRepeat || !this.needBacktracker().parse(text, start, end, !root.isChain)) {
      if (!this.dissector) this.dissector = new Dissector(this.program, this.slots);
      (<Dissector>this.dissector).parse(root, text, start, end);
    }
    this.matched(start, end);
  }

  private needBacktracker(): Backtracker {
    if (!this.backtracker) this.backtracker = new Backtracker(this.program, this.slots);
    return <Backtracker>this.backtracker;
  }

  @inline private matched(start: i32, end: i32): bool {
    setWord(this.slots, 0, start);
    setWord(this.slots, 1, end);
    return true;
  }
}
