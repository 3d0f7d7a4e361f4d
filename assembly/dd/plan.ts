import { parseCount } from "../lib/counts";
import { die, dieOfUsage } from "../lib/diagnostics";
import { Option, Options } from "../lib/options";

const OPERANDS = "if of bs ibs obs cbs count skip iseek seek oseek conv iflag oflag status";
const CONVERSIONS = "block unblock lcase ucase swab sync noerror notrunc nocreat excl fsync fdatasync sparse";
const FLAGS = "append directory dsync sync nonblock noctty nofollow fullblock count_bytes skip_bytes seek_bytes";
const USUAL_BLOCK_SIZE = 512;
const LARGEST_BLOCK = (1 << 30) - 64;

/** What dd's operands ask for. */
export class Plan {
  readonly operands: Options = new Options();
  conversions: string[] = [];
  inputFlags: string[] = [];
  outputFlags: string[] = [];
  inputSize: i32 = 0;
  outputSize: i32 = 0;
  /** The length of a record, for block and unblock. */
  recordSize: i32 = 0;
  /** In bytes, where each read counts as a whole block. */
  limit: i64 = 0;
  skipped: i64 = 0;
  sought: i64 = 0;
  status: string = "";

  constructor(words: string[]) {
    for (let index = 0; index < words.length; index++) this.operands.given.push(parseOperand(words[index]));
    this.conversions = this.list("conv", CONVERSIONS);
    this.inputFlags = this.list("iflag", FLAGS);
    this.outputFlags = this.list("oflag", FLAGS);
    this.list("status", "none noxfer progress");
    this.status = this.operands.value("status");
    this.inputSize = this.size("bs", this.size("ibs", USUAL_BLOCK_SIZE));
    this.outputSize = this.size("bs", this.size("obs", USUAL_BLOCK_SIZE));
    this.recordSize = this.size("cbs", 0);
    this.limit = this.amount(["count"], this.inputFlags.includes("count_bytes") ? 1 : this.inputSize, i64.MAX_VALUE);
    this.skipped = this.amount(["skip", "iseek"], this.inputFlags.includes("skip_bytes") ? 1 : this.inputSize, 0);
    this.sought = this.amount(["seek", "oseek"], this.outputFlags.includes("seek_bytes") ? 1 : this.outputSize, 0);
    this.forbidPair("block", "unblock");
    this.forbidPair("lcase", "ucase");
    this.forbidPair("excl", "nocreat");
  }

  converts(conversion: string): bool {
    return this.conversions.includes(conversion);
  }

  private forbidPair(first: string, second: string): void {
    if (this.converts(first) && this.converts(second)) die(`cannot combine ${first} and ${second}`);
  }

  private list(name: string, allowed: string): string[] {
    const words = this.operands.has(name) ? this.operands.values(name).join(",").split(",") : ([] as string[]);
    for (let index = 0; index < words.length; index++) {
      if (!allowed.split(" ").includes(words[index])) dieOfUsage(`invalid or unsupported ${name}: '${words[index]}'`);
    }
    return words;
  }

  private size(name: string, fallback: i32): i32 {
    if (!this.operands.has(name)) return fallback;
    const size = parseProduct(this.operands.value(name), 1);
    if (size === 0 || size > LARGEST_BLOCK) die(`invalid number: '${this.operands.value(name)}'`);
    return <i32>size;
  }

  /** In bytes. A number that ends in B counts bytes whatever the unit. */
  private amount(names: string[], unit: i32, fallback: i64): i64 {
    const name = this.operands.lastOf(names);
    const text = this.operands.value(name);
    return name === "" ? fallback : parseProduct(text, text.endsWith("B") ? 1 : unit);
  }
}

function parseOperand(word: string): Option {
  const name = word.substring(0, word.indexOf("="));
  if (!OPERANDS.split(" ").includes(name)) dieOfUsage(`unrecognized operand '${word}'`);
  return { name, value: word.substring(name.length + 1) };
}

/** Such as "2x4K". */
function parseProduct(text: string, unit: i64): i64 {
  let product = unit;
  for (let factors = `${text.trimStart()} `.split("x"), index = 0; index < factors.length; index++) {
    const factor = parseFactor(factors[index].trimEnd());
    if (factor < 0 || (factor > 0 && product >= i64.MAX_VALUE / factor)) die(`invalid number: '${text}'`);
    product *= factor;
  }
  return product;
}

function parseFactor(text: string): i64 {
  const plain = parseCount(text);
  if (plain >= 0 || text === "" || !"cwB".includes(text.slice(-1))) return plain;
  return parseCount(text.slice(0, -1)) * (text.endsWith("w") ? 2 : 1);
}
