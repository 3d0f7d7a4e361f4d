// Basic and extended syntax, with GNU's additions.

import { Bytes } from "forkless";
import * as assertions from "./assertions";
import { anyCharacter, parseBrackets } from "./brackets";
import { CharacterSet } from "./character-set";
import { CharacterClass, fold, isBetween } from "./characters";
import {
  AT_START,
  AWK_ESCAPES,
  EXTENDED,
  FIXED,
  IGNORE_CASE,
  LENIENT,
  MULTILINE,
  WHOLE_TEXT,
  WHOLE_WORDS,
} from "./flags";
import { choice, group, Kind, leaf, Node, oneOf, repeat, sequence, UNBOUNDED } from "./node";
import { Scanner } from "./scanner";
import { sharingPrefixes } from "./trie";

/** RE_DUP_MAX. */
const MOST_REPEATS = 32767;
/** Every later stage recurses over the tree. */
const DEEPEST = 400;
/** Intervals multiply a pattern's size. They may add this many instructions to what its length accounts for. */
const MOST_EXPANSION = 1 << 18;
const INSTRUCTIONS_PER_BYTE = 4;
const TOO_BIG = "regular expression is too big";
const TOO_DEEP = "regular expression is nested too deeply";

const ASSERTION_LETTERS = "<>byB`'";
const ASSERTIONS: StaticArray<i32> = [
  assertions.WORD_START,
  assertions.WORD_END,
  assertions.WORD_BOUNDARY,
  assertions.WORD_BOUNDARY,
  assertions.NO_WORD_BOUNDARY,
  assertions.TEXT_START,
  assertions.TEXT_END,
];

export class Parser {
  error: string | null = null;
  groupCount: i32 = 0;
  hasBackReferences: bool = false;
  private readonly flags: i32;
  private scanner: Scanner;
  /** One node serves every use of a character, which keeps long lists of words small. */
  private readonly characters: Map<i32, Node> = new Map<i32, Node>();
  /** Each pattern of a list counts its groups from one. */
  private groupsBefore: i32 = 0;
  /** A bit for each of \1 to \9 that may be referred to here. */
  private closedGroups: i32 = 0;
  private nesting: i32 = 0;

  constructor(flags: i32) {
    this.flags = flags;
    this.scanner = new Scanner(new Bytes(), flags);
  }

  /** A tree that matches what any of the patterns does. */
  parse(patterns: Bytes[]): Node {
    const branches: Node[][] = [];
    let allowance: i64 = MOST_EXPANSION;
    for (let index = 0; index < patterns.length && this.error === null; index++) {
      branches.push(this.parsePattern(patterns[index]));
      allowance += INSTRUCTIONS_PER_BYTE * <i64>(patterns[index].length + 1);
    }
    const root = branches.length > 0 ? sharingPrefixes(branches) : oneOf(new CharacterSet(this.flags, false));
    if (this.error === null && root.size > allowance) this.error = TOO_BIG;
    if (this.flags & AT_START) return sequence([leaf(Kind.Assertion, assertions.TEXT_START), root]);
    if (this.flags & WHOLE_TEXT) return between(assertions.TEXT_START, root, assertions.TEXT_END);
    return this.flags & WHOLE_WORDS ? between(assertions.NOT_AFTER_WORD, root, assertions.NOT_BEFORE_WORD) : root;
  }

  private parsePattern(pattern: Bytes): Node[] {
    const scanner = new Scanner(pattern, this.flags);
    this.scanner = scanner;
    this.groupsBefore = this.groupCount;
    this.closedGroups = 0;
    const parts: Node[] = [];
    while (this.flags & FIXED && !scanner.ended) parts.push(this.literal(scanner.character()));
    if (scanner.ended) return parts;
    const root = this.parseChoice();
    if (!scanner.ended) scanner.fail(`unmatched ${this.spell(")")}`);
    this.error = scanner.error;
    return root.kind === Kind.Sequence ? root.children : [root];
  }

  private parseChoice(): Node {
    const closedBefore = this.closedGroups;
    let closedInAny = 0;
    const branches: Node[] = [];
    do {
      this.closedGroups = closedBefore;
      branches.push(this.parseSequence());
      closedInAny |= this.closedGroups;
    } while (this.takeOperator("|"));
    this.closedGroups = closedInAny;
    return choice(branches);
  }

  private parseSequence(): Node {
    const parts: Node[] = [];
    while (!this.isAtBranchEnd()) {
      const atom = this.parseAtom(parts.length === 0);
      // After an anchor, as at the start, there is nothing to repeat. Only egrep repeats the anchor.
      const isRepeatable = atom.kind !== Kind.Assertion || this.isEgrep;
      parts.push(isRepeatable ? this.parseRepeats(atom) : atom);
    }
    return sequence(parts);
  }

  private isAtBranchEnd(): bool {
    if (this.scanner.ended || this.seesOperator("|")) return true;
    return this.seesOperator(")") && (this.nesting > 0 || !this.forgivesOperators);
  }

  private parseAtom(isFirst: bool): Node {
    const scanner = this.scanner;
    if (this.takeOperator("(")) return this.parseGroup();
    if (scanner.take("[")) return oneOf(parseBrackets(scanner));
    if (scanner.take(".")) return oneOf(anyCharacter(this.flags));
    if ((isFirst || this.flags & EXTENDED) && scanner.take("^")) {
      return leaf(Kind.Assertion, this.flags & MULTILINE ? assertions.LINE_START : assertions.TEXT_START);
    }
    if (scanner.take("$")) {
      if (!(this.flags & EXTENDED || this.isAtBranchEnd())) return this.literal(0x24);
      return leaf(Kind.Assertion, this.flags & MULTILINE ? assertions.LINE_END : assertions.TEXT_END);
    }
    if (this.seesOperator("{") || (this.flags & EXTENDED && this.seesRepeat())) {
      if (!(this.flags & (LENIENT | AWK_ESCAPES))) scanner.fail("a repetition operator has nothing to repeat");
      if (this.isEgrep && this.seesRepeat()) return sequence([]);
    }
    return scanner.sees("\\") ? this.parseEscape() : this.literal(scanner.character());
  }

  private parseGroup(): Node {
    const number = ++this.groupCount;
    if (++this.nesting > DEEPEST) this.scanner.fail(TOO_DEEP);
    const node = group(number, this.parseChoice());
    this.nesting--;
    if (!this.takeOperator(")")) this.scanner.fail(`unmatched ${this.spell("(")}`);
    if (number - this.groupsBefore <= 9) this.closedGroups |= 1 << (number - this.groupsBefore);
    return node;
  }

  private parseEscape(): Node {
    const scanner = this.scanner;
    const escaped = scanner.escapedCharacter();
    if (escaped >= 0) return this.literal(escaped);
    scanner.at++;
    if (scanner.ended) scanner.fail("trailing backslash");
    if (isBetween(scanner.peek(), 0x31, 0x39) && !(this.flags & AWK_ESCAPES)) return this.parseBackReference();
    const assertion = scanner.sees("y") && !(this.flags & AWK_ESCAPES) ? -1 : scanner.takeOneOf(ASSERTION_LETTERS);
    if (assertion >= 0) return leaf(Kind.Assertion, ASSERTIONS[assertion]);
    const shorthand = scanner.takeOneOf("wWsS");
    if (shorthand < 0) return this.literal(scanner.character());
    const set = new CharacterSet(this.flags, (shorthand & 1) === 1);
    set.addClass(shorthand < 2 ? CharacterClass.Word : CharacterClass.Space);
    return oneOf(set);
  }

  private parseBackReference(): Node {
    const number = this.scanner.number(10, 1);
    if (!(this.closedGroups & (1 << number))) this.scanner.fail(`invalid back reference \\${number}`);
    this.hasBackReferences = true;
    return leaf(Kind.BackReference, this.groupsBefore + number);
  }

  private parseRepeats(atom: Node): Node {
    let node = atom;
    while (node.depth <= DEEPEST && this.seesRepeat()) {
      if (this.scanner.take("*")) node = repeat(node, 0, UNBOUNDED);
      else if (this.takeOperator("+")) node = repeat(node, 1, UNBOUNDED);
      else if (this.takeOperator("?")) node = repeat(node, 0, 1);
      else node = this.parseInterval(node);
    }
    if (node.depth > DEEPEST) this.scanner.fail(TOO_DEEP);
    return node;
  }

  private seesRepeat(): bool {
    if (this.scanner.sees("*") || this.seesOperator("+") || this.seesOperator("?")) return true;
    return this.seesOperator("{") && (!this.forgivesOperators || this.seesInterval());
  }

  private seesInterval(): bool {
    const scanner = this.scanner;
    const start = scanner.at++;
    const hasLeast = scanner.number() >= 0;
    const hasComma = scanner.take(",");
    scanner.number();
    const isInterval = (hasLeast || hasComma) && scanner.sees("}");
    scanner.at = start;
    return isInterval;
  }

  private parseInterval(body: Node): Node {
    const scanner = this.scanner;
    this.takeOperator("{");
    const least = scanner.number();
    const hasComma = scanner.take(",");
    const most = hasComma ? scanner.number() : least;
    const isReversed = most >= 0 && most < least;
    if (scanner.ended) scanner.fail(`unmatched ${this.spell("{")}`);
    if (!this.takeOperator("}") || (least < 0 && !hasComma) || isReversed) scanner.fail("invalid interval");
    if (max(least, most) > MOST_REPEATS) scanner.fail(TOO_BIG);
    return scanner.error === null ? repeat(body, max(least, 0), most < 0 ? UNBOUNDED : most) : body;
  }

  private literal(code: i32): Node {
    const key = this.flags & IGNORE_CASE ? fold(code) : code;
    if (!this.characters.has(key)) this.characters.set(key, leaf(Kind.Character, key));
    return this.characters.get(key);
  }

  private get isEgrep(): bool {
    return (this.flags & (EXTENDED | LENIENT)) === (EXTENDED | LENIENT);
  }

  private get forgivesOperators(): bool {
    return (this.flags & EXTENDED) !== 0 && (this.flags & (LENIENT | AWK_ESCAPES)) !== 0;
  }

  /** In basic syntax, an operator has a backslash before it. */
  private seesOperator(sign: string): bool {
    if (this.flags & EXTENDED) return this.scanner.peek() === sign.charCodeAt(0);
    return this.scanner.sees("\\") && this.scanner.peek(1) === sign.charCodeAt(0);
  }

  private takeOperator(sign: string): bool {
    const seen = this.seesOperator(sign);
    if (seen) this.scanner.at += this.flags & EXTENDED ? 1 : 2;
    return seen;
  }

  private spell(sign: string): string {
    return this.flags & EXTENDED ? sign : `\\${sign}`;
  }
}

function between(before: i32, node: Node, after: i32): Node {
  return sequence([leaf(Kind.Assertion, before), node, leaf(Kind.Assertion, after)]);
}
