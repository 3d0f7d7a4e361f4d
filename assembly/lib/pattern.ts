// Shell patterns: *, ?, bracket expressions and backslash escapes. A match costs at most the text times the pattern.

const STAR = 0x2a;
const QUESTION_MARK = 0x3f;
const BACKSLASH = 0x5c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const HYPHEN = 0x2d;

// An item is a code point or one of these. Those from FIRST_SET downwards stand for the bracket expressions in turn.
const ANY_TEXT = -1;
const ANY_CHARACTER = -2;
const FIRST_SET = -3;

/** As fnmatch with no flags: wildcards match slashes and leading periods too. */
export function matchesPattern(pattern: string, text: string, ignoreCase: bool = false): bool {
  return new Pattern(pattern, ignoreCase).matches(text);
}

export class Pattern {
  private readonly items: i32[] = [];
  private readonly sets: CharacterSet[] = [];
  private readonly ignoreCase: bool;
  /** Whether the match under way starts at the ends of the pattern and of the text. */
  private backwards: bool = false;

  constructor(source: string, ignoreCase: bool = false) {
    this.ignoreCase = ignoreCase;
    const lastBracket = source.lastIndexOf("]");
    for (let at = 0; at < source.length; ) {
      let item = source.codePointAt(at);
      at += unitsOf(item);
      if (item === STAR) {
        item = ANY_TEXT;
      } else if (item === QUESTION_MARK) {
        item = ANY_CHARACTER;
      } else if (item === BACKSLASH && at < source.length) {
        item = source.codePointAt(at);
        at += unitsOf(item);
      } else if (item === OPEN_BRACKET && at < lastBracket) {
        const set = new CharacterSet(source, at);
        if (set.parse()) {
          item = FIRST_SET + 1 - this.sets.push(set);
          at = set.at;
        }
      }
      this.items.push(item);
    }
  }

  /** Whether it matches one text only. */
  get isLiteral(): bool {
    for (let index = 0; index < this.items.length; index++) if (this.items[index] < 0) return false;
    return true;
  }

  matches(text: string): bool {
    return this.measure(text, false, true) === text.length;
  }

  /** The length of the shortest or longest prefix or suffix of `text` that matches, or -1. */
  measure(text: string, suffix: bool, longest: bool): i32 {
    this.backwards = suffix;
    const count = this.items.length;
    let last = this.nextStar(0);
    let used = this.matchRun(0, last, text, 0);
    // Each run between two stars is best placed as early as it fits. Only the final one has a choice.
    while (used >= 0 && last < count) {
      const first = last + 1;
      last = this.nextStar(first);
      used = this.findRun(first, last, text, used, longest && last === count);
    }
    return used;
  }

  private item(index: i32): i32 {
    return unchecked(this.items[this.backwards ? this.items.length - 1 - index : index]);
  }

  private nextStar(from: i32): i32 {
    let index = from;
    while (index < this.items.length && this.item(index) !== ANY_TEXT) index++;
    return index;
  }

  /** Where the first or the latest match of some items ends, or -1. */
  private findRun(first: i32, last: i32, text: string, from: i32, latest: bool): i32 {
    if (first === last) return latest ? text.length : from;
    let found = -1;
    for (let at = from; at < text.length && (latest || found < 0); at += unitsOf(this.characterAt(text, at))) {
      found = max(found, this.matchRun(first, last, text, at));
    }
    return found;
  }

  private matchRun(first: i32, last: i32, text: string, from: i32): i32 {
    let at = from;
    for (let index = first; index < last; index++) {
      if (at >= text.length) return -1;
      const code = this.characterAt(text, at);
      const item = this.item(index);
      if (item !== code && !this.accepts(item, code)) return -1;
      at += unitsOf(code);
    }
    return at;
  }

  private accepts(item: i32, code: i32): bool {
    if (item === ANY_CHARACTER) return true;
    const other = this.ignoreCase ? otherCase(code) : code;
    if (item >= 0) return item === other;
    const set = this.sets[FIRST_SET - item];
    return (set.lists(code) || (other !== code && set.lists(other))) !== set.isNegated;
  }

  private characterAt(text: string, offset: i32): i32 {
    if (!this.backwards) return text.codePointAt(offset);
    const at = text.length - 1 - offset;
    const pair = text.codePointAt(at - 1);
    return pair > 0xffff ? pair : text.charCodeAt(at);
  }
}

/** A bracket expression. */
class CharacterSet {
  isNegated: bool = false;
  at: i32;
  private readonly source: string;
  /** Pairs of a first and a last code point. */
  private readonly ranges: i32[] = [];
  private readonly classes: string[] = [];

  constructor(source: string, start: i32) {
    this.source = source;
    this.at = start;
  }

  /** Moves past the closing bracket. False if there is none. */
  parse(): bool {
    const source = this.source;
    this.isNegated = source.charAt(this.at) === "!" || source.charAt(this.at) === "^";
    if (this.isNegated) this.at++;
    do this.parseMember();
    while (this.at < source.length && source.charCodeAt(this.at) !== CLOSE_BRACKET);
    return this.at++ < source.length;
  }

  lists(code: i32): bool {
    for (let index = 0; index < this.ranges.length; index += 2) {
      if (code >= this.ranges[index] && code <= this.ranges[index + 1]) return true;
    }
    for (let index = 0; index < this.classes.length; index++) if (isInClass(this.classes[index], code)) return true;
    return false;
  }

  private parseMember(): void {
    const name = this.takeBracketed("[:", ":]");
    if (name !== "") {
      this.classes.push(name);
      return;
    }
    const first = this.takeCharacter();
    const isRange = this.source.charCodeAt(this.at) === HYPHEN && this.source.charCodeAt(this.at + 1) !== CLOSE_BRACKET;
    if (isRange) this.at++;
    this.ranges.push(first);
    this.ranges.push(isRange ? this.takeCharacter() : first);
  }

  private takeCharacter(): i32 {
    let named = this.takeBracketed("[.", ".]");
    if (named === "") named = this.takeBracketed("[=", "=]");
    if (named !== "") return named.codePointAt(0);
    if (this.source.charCodeAt(this.at) === BACKSLASH) this.at++;
    const code = this.source.codePointAt(this.at);
    this.at += unitsOf(code);
    return code;
  }

  private takeBracketed(opening: string, closing: string): string {
    if (!this.source.startsWith(opening, this.at)) return "";
    const end = this.source.indexOf(closing, this.at + 3);
    if (end < 0) return "";
    const inside = this.source.substring(this.at + 2, end);
    this.at = end + 2;
    return inside;
  }
}

function unitsOf(code: i32): i32 {
  return code > 0xffff ? 2 : 1;
}

/** The partner of a Latin, Greek or Cyrillic letter. Full case tables would triple the size of a small utility. */
function otherCase(code: i32): i32 {
  const isLatin1 = within(code, 0xc0, 0xfe) && (code | 0x20) !== 0xf7 && code !== 0xdf;
  if (within(code | 0x20, 0x61, 0x7a) || isLatin1) return code ^ 0x20;
  if (within(code, 0x100, 0x12f) || within(code, 0x132, 0x137) || within(code, 0x14a, 0x177)) return code ^ 1;
  if (within(code, 0x139, 0x148) || within(code, 0x179, 0x17e)) return code & 1 ? code + 1 : code - 1;
  if (within(code, 0x391, 0x3ab) || within(code, 0x410, 0x42f)) return code + 0x20;
  if (within(code, 0x3b1, 0x3cb) || within(code, 0x430, 0x44f)) return code - 0x20;
  if (within(code, 0x400, 0x40f)) return code + 0x50;
  return within(code, 0x450, 0x45f) ? code - 0x50 : code;
}

function within(code: i32, first: i32, last: i32): bool {
  return <u32>(code - first) <= <u32>(last - first);
}

function isInClass(name: string, code: i32): bool {
  const other = otherCase(code);
  const isDigit = within(code, 0x30, 0x39);
  const isStrayByte = within(code, 0xdc80, 0xdcff);
  const isSymbol = within(code, 0x2000, 0x2bff) || within(code, 0x3000, 0x3004) || within(code, 0x1f000, 0x1faff);
  const isLetter = other !== code || (code > 0xbf && (code | 0x20) !== 0xf7 && !isSymbol && !isStrayByte);
  const isControl = code < 0x20 || within(code, 0x7f, 0x9f);
  const isGraphic = !isControl && !isStrayByte && code !== 0x20;
  if (name === "alpha") return isLetter;
  if (name === "digit") return isDigit;
  if (name === "alnum") return isLetter || isDigit;
  if (name === "upper") return other > code;
  if (name === "lower") return other < code || code === 0xdf || code === 0xff;
  if (name === "space") return code === 0x20 || within(code, 9, 13);
  if (name === "blank") return code === 0x20 || code === 9;
  if (name === "punct") return isGraphic && !isLetter && !isDigit;
  if (name === "print") return isGraphic || code === 0x20;
  if (name === "graph") return isGraphic;
  if (name === "cntrl") return isControl;
  return name === "xdigit" && (isDigit || within(code | 0x20, 0x61, 0x66));
}
