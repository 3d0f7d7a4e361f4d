import { Bytes, stdout } from "forkless";
import { endOfDigits } from "../../lib/counts";
import { die, dieOfUsage, setFailureStatus } from "../../lib/diagnostics";
import { showHelp } from "../../lib/options";
import { AT_START, LENIENT, localeFlags, Regex } from "../../regex";
import { appendCharacter } from "../../regex/characters";
import { Scanner } from "../../regex/scanner";

const HELP = `usage: expr EXPRESSION
Print the value of EXPRESSION, in which each operator and operand is an argument. From loosest to tightest:

  A | B                 A, unless it is empty or 0; then B
  A & B                 A, unless either is empty or 0; then 0
  < <= = != >= >        1 or 0; by value if both are integers, otherwise as text
  + -                   integers have 64 bits, and overflow is an error
  * / %
  TEXT : PATTERN        the first group of a match at the start or, with no group, its length
  match TEXT PATTERN    the same
  substr TEXT N COUNT   COUNT characters from the Nth
  index TEXT SET        the position of the first character that is in SET, or 0
  length TEXT
  + WORD                WORD, even if it is an operator
  ( EXPRESSION )

The status is 0, or 1 if the value is empty or 0, or 2 if the expression is not valid.`;

/** The operators of each precedence. */
const LEVELS: StaticArray<string> = ["|", "&", "< <= = == != >= >", "+ -", "* / %", ":"];
const DEEPEST = 200;

export function main(args: string[]): i32 {
  setFailureStatus(2);
  if (args.length === 2 && args[1] === "--help") showHelp(HELP);
  const words = args.slice(args.length > 1 && args[1] === "--" ? 2 : 1);
  if (words.length === 0) dieOfUsage("missing operand");
  const value = new Evaluator(words).evaluate();
  stdout.writeLine(value);
  return isNull(value) ? 1 : 0;
}

class Evaluator {
  private readonly words: string[];
  private next: i32 = 0;
  private depth: i32 = 0;

  constructor(words: string[]) {
    this.words = words;
  }

  evaluate(): string {
    const value = this.binary(0, true);
    if (this.next < this.words.length) die(`syntax error: unexpected argument '${this.words[this.next]}'`);
    return value;
  }

  /** What is not `needed` is only parsed, so that it cannot fail by dividing by zero. */
  private binary(level: i32, needed: bool): string {
    if (level === LEVELS.length) return this.operand(needed);
    let left = this.binary(level + 1, needed);
    while (this.next < this.words.length && LEVELS[level].split(" ").includes(this.words[this.next])) {
      const operator = this.words[this.next++];
      const isDecided = operator === (isNull(left) ? "&" : "|");
      const right = this.binary(level + 1, needed && !isDecided);
      if (needed) left = apply(left, operator, right);
    }
    return left;
  }

  private operand(needed: bool): string {
    if (++this.depth > DEEPEST) die("the expression is nested too deeply");
    const value = this.operandAfter(this.take(), needed);
    this.depth--;
    return value;
  }

  private operandAfter(word: string, needed: bool): string {
    if (word === "+") return this.take();
    if (word === ")") die("syntax error: unexpected ')'");
    if (word === "(") {
      const value = this.binary(0, needed);
      if (this.next === this.words.length || this.take() !== ")") die("syntax error: missing ')'");
      return value;
    }
    if (!["length", "match", "index", "substr"].includes(word)) return word;
    const text = this.operand(needed);
    if (word === "length") return charactersOf(text).length.toString();
    const second = this.operand(needed);
    if (word === "match") return needed ? match(text, second) : "";
    return word === "index" ? index(text, second) : substring(text, second, this.operand(needed));
  }

  private take(): string {
    if (this.next === this.words.length) die(`syntax error: missing argument after '${this.words[this.next - 1]}'`);
    return this.words[this.next++];
  }
}

function apply(left: string, operator: string, right: string): string {
  if (operator === "|") return isNull(left) ? (isNull(right) ? "0" : right) : left;
  if (operator === "&") return isNull(left) || isNull(right) ? "0" : left;
  if (operator === ":") return match(left, right);
  if ("+-*/%".includes(operator)) return calculate(integerOf(left), operator, integerOf(right)).toString();
  const order = compare(left, right);
  if (operator === "!=") return order === 0 ? "0" : "1";
  return operator.includes(order < 0 ? "<" : order > 0 ? ">" : "=") ? "1" : "0";
}

function calculate(left: i64, operator: string, right: i64): i64 {
  if (operator === "+") return checked(left + right, left + right < left === right < 0);
  if (operator === "-") return checked(left - right, left - right > left === right < 0);
  if (right === -1) return operator === "%" ? 0 : checked(-left, left !== i64.MIN_VALUE);
  if (operator === "*") return checked(left * right, right === 0 || (left * right) / right === left);
  if (right === 0) die("division by zero");
  return operator === "/" ? left / right : left % right;
}

function checked(value: i64, fits: bool): i64 {
  if (!fits) die("integer overflow");
  return value;
}

/** Integers are compared by their digits, so they may have any size. */
function compare(left: string, right: string): i32 {
  if (!isInteger(left) || !isInteger(right)) return Bytes.from(left).compare(Bytes.from(right));
  const sign = signOf(left);
  if (sign !== signOf(right)) return sign - signOf(right);
  const width = max(left.length, right.length);
  return sign * paddedDigits(left, width).compare(paddedDigits(right, width));
}

function paddedDigits(integer: string, width: i32): Bytes {
  return Bytes.from(integer.replace("-", "").padStart(width, "0"));
}

function signOf(integer: string): i32 {
  return isNull(integer) ? 0 : integer.startsWith("-") ? -1 : 1;
}

function isInteger(text: string): bool {
  const start = i32(text.startsWith("-"));
  return text.length > start && endOfDigits(text, start) === text.length;
}

function isNull(text: string): bool {
  return text === "" || (isInteger(text) && text.replaceAll("0", "").length === i32(text.startsWith("-")));
}

function integerOf(text: string): i64 {
  if (!isInteger(text)) die(`'${text}' is not an integer`);
  const value = i64.parse(text, 10);
  return checked(value, compare(text, value.toString()) === 0);
}

function match(text: string, pattern: string): string {
  const regex = Regex.compile(Bytes.from(pattern), AT_START | LENIENT | localeFlags());
  if (regex.error !== null) die(<string>regex.error);
  const bytes = Bytes.from(text);
  const group = min(regex.groupCount, 1);
  const matched = regex.findGroups(bytes) ? bytes.subarray(regex.start(group), regex.end(group)).toString() : "";
  return group > 0 ? matched : charactersOf(matched).length.toString();
}

function index(text: string, set: string): string {
  const codes = charactersOf(text);
  const wanted = new Set<i32>();
  for (let members = charactersOf(set), at = 0; at < members.length; at++) wanted.add(members[at]);
  for (let at = 0; at < codes.length; at++) if (wanted.has(codes[at])) return (at + 1).toString();
  return "0";
}

function substring(text: string, position: string, count: string): string {
  const codes = charactersOf(text);
  const first = atMost(position, codes.length + 1) - 1;
  const end = min(first + atMost(count, codes.length), codes.length);
  const part = new Bytes();
  for (let at = first; at >= 0 && at < end; at++) appendCharacter(part, codes[at]);
  return part.toString();
}

/** 0 for what is not a positive integer. */
function atMost(text: string, limit: i32): i32 {
  if (!isInteger(text) || signOf(text) <= 0) return 0;
  return compare(text, limit.toString()) > 0 ? limit : <i32>integerOf(text);
}

function charactersOf(text: string): i32[] {
  const codes: i32[] = [];
  for (const scanner = new Scanner(Bytes.from(text), localeFlags()); !scanner.ended; ) codes.push(scanner.character());
  return codes;
}
