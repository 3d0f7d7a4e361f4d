// What the utility test and the shell's built-in have in common.

import * as posix from "forkless";
import { isSameFile } from "./directories";
import { integer } from "./integers";
import { Reporter, USAGE_STATUS } from "./reporter";

const UNARY_LETTERS = "bcdefghknprstuwxzGLOS";
const DEEPEST_NESTING = 32;
const HYPHEN = 0x2d;

enum Binary {
  None = 0,
  Text = 1,
  Integer = 2,
  File = 3,
}

export function runTest(args: string[], needsBracket: bool, report: Reporter): i32 {
  const expression = new Expression(args, args.length - i32(needsBracket));
  const isClosed = !needsBracket || args[args.length - 1] === "]";
  const holds = isClosed ? expression.whole() : expression.reject("missing ]");
  if (expression.error === "") return i32(!holds);
  report(expression.error);
  return USAGE_STATUS;
}

function binaryKind(word: string): Binary {
  if (word.charCodeAt(0) !== HYPHEN) {
    return word === "=" || word === "!=" || word === "==" || word === "<" || word === ">" ? Binary.Text : Binary.None;
  }
  if (word.length !== 3) return Binary.None;
  if (word === "-eq" || word === "-lt" || word === "-gt" || word === "-ne" || word === "-le" || word === "-ge") {
    return Binary.Integer;
  }
  return word === "-nt" || word === "-ot" || word === "-ef" ? Binary.File : Binary.None;
}

function isUnary(word: string): bool {
  return word.length === 2 && word.charCodeAt(0) === HYPHEN && UNARY_LETTERS.includes(word.charAt(1));
}

class Expression {
  error: string = "";
  private readonly words: string[];
  private at: i32 = 1;
  private end: i32;

  constructor(words: string[], end: i32) {
    this.words = words;
    this.end = end;
  }

  /** Up to four words are read by their number, as POSIX says, so that an operand may look like an operator. */
  whole(): bool {
    const count = this.end - this.at;
    const middle = this.word(1);
    if (count <= 1) return this.word(0) !== "";
    if (count === 3 && middle === "-a") return this.word(0) !== "" && this.word(2) !== "";
    if (count === 3 && middle === "-o") return this.word(0) !== "" || this.word(2) !== "";
    if (count === 3 && binaryKind(middle)) return this.binary();
    if (count <= 4 && this.accept("!")) return !this.whole();
    if (count <= 4 && count > 2 && this.word(count - 1) === ")" && this.accept("(")) {
      this.end--;
      return this.whole();
    }
    const holds = this.alternatives(0);
    return this.at === this.end ? holds : this.reject(`unexpected '${this.word(0)}'`);
  }

  reject(message: string): bool {
    if (this.error === "") this.error = message;
    this.at = this.end;
    return false;
  }

  private word(offset: i32): string {
    return this.at + offset < this.end ? this.words[this.at + offset] : "";
  }

  private take(): string {
    if (this.at === this.end) this.reject(`an argument is needed after '${this.words[this.end - 1]}'`);
    return this.at < this.end ? this.words[this.at++] : "";
  }

  private accept(word: string): bool {
    const matches = this.word(0) === word;
    if (matches) this.at++;
    return matches;
  }

  private alternatives(depth: i32): bool {
    let any = false;
    do {
      let all = true;
      do if (!this.primary(depth)) all = false;
      while (this.accept("-a"));
      if (all) any = true;
    } while (this.accept("-o"));
    return any;
  }

  private get isAtBinary(): bool {
    return this.end - this.at >= 3 && binaryKind(this.word(1)) !== Binary.None;
  }

  private primary(depth: i32): bool {
    let isNegated = false;
    while (!this.isAtBinary && this.end - this.at > 1 && this.accept("!")) isNegated = !isNegated;
    if (this.isAtBinary) return this.binary() !== isNegated;
    if (this.end - this.at > 1 && isUnary(this.word(0))) return this.unary(this.take(), this.take()) !== isNegated;
    if (!this.accept("(")) return (this.take() !== "") !== isNegated;
    const holds = depth < DEEPEST_NESTING ? this.alternatives(depth + 1) : this.reject("nested too deeply");
    return this.accept(")") ? holds !== isNegated : this.reject("missing )");
  }

  private binary(): bool {
    const left = this.take();
    const operator = this.take();
    const right = this.take();
    const kind = binaryKind(operator);
    if (kind === Binary.Integer) return compareIntegers(this.toInteger(left), operator, this.toInteger(right));
    if (kind === Binary.File) return compareFiles(left, operator, right);
    if (operator !== "<" && operator !== ">") return (left === right) !== (operator === "!=");
    const order = posix.Bytes.from(left).compare(posix.Bytes.from(right));
    return operator === "<" ? order < 0 : order > 0;
  }

  private unary(operator: string, operand: string): bool {
    if (operator === "-n") return operand !== "";
    if (operator === "-z") return operand === "";
    if (operator === "-t") return posix.isatty(<i32>min<i64>(max<i64>(this.toInteger(operand), -1), i32.MAX_VALUE));
    const mode = operator === "-r" ? posix.R_OK : operator === "-w" ? posix.W_OK : operator === "-x" ? posix.X_OK : 0;
    return mode ? posix.faccessat(posix.AT_FDCWD, operand, mode, posix.AT_EACCESS) === 0 : testFile(operator, operand);
  }

  private toInteger(text: string): i64 {
    if (!integer.scanWhole(text, false)) this.reject(`'${text}' is not an integer`);
    return integer.value;
  }
}

function compareIntegers(left: i64, operator: string, right: i64): bool {
  if (left === right) return operator === "-eq" || operator === "-le" || operator === "-ge";
  return operator === "-ne" || operator.charAt(1) === (left < right ? "l" : "g");
}

function compareFiles(left: string, operator: string, right: string): bool {
  if (operator === "-ef") return isSameFile(left, right);
  return operator === "-nt" ? modifiedAt(left) > modifiedAt(right) : modifiedAt(left) < modifiedAt(right);
}

/** A missing file is older than any. */
function modifiedAt(path: string): i64 {
  const status = new posix.Stat();
  return posix.stat(path, status) === 0 ? status.st_mtim : i64.MIN_VALUE;
}

/** There are no block devices or sockets, so -b and -S never hold. */
function testFile(operator: string, path: string): bool {
  const status = new posix.Stat();
  if (operator === "-h" || operator === "-L") return posix.lstat(path, status) === 0 && posix.S_ISLNK(status.st_mode);
  if (posix.stat(path, status) < 0) return false;
  const mode = status.st_mode;
  if (operator === "-f") return posix.S_ISREG(mode);
  if (operator === "-d") return posix.S_ISDIR(mode);
  if (operator === "-s") return status.st_size > 0;
  if (operator === "-p") return posix.S_ISFIFO(mode);
  if (operator === "-c") return posix.S_ISCHR(mode);
  if (operator === "-u") return (mode & posix.S_ISUID) !== 0;
  if (operator === "-g") return (mode & posix.S_ISGID) !== 0;
  if (operator === "-k") return (mode & posix.S_ISVTX) !== 0;
  if (operator === "-O") return status.st_uid === posix.geteuid();
  if (operator === "-G") return status.st_gid === posix.getegid();
  return operator === "-e";
}
