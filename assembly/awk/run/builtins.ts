// The built-in functions. `first` is the cell of the first of `count` arguments.

import { Bytes, time } from "forkless";
import { Builtin } from "../code";
import { lengthOf } from "../data/characters";
import { textIn } from "../data/convert";
import { patternIn } from "../data/patterns";
import { recordText } from "../data/record";
import { FS } from "../data/specials";
import { tableOf } from "../data/table";
import { textFromBytes } from "../data/text";
import { Cell, newCell, numberValue, retain, stringValue, TABLE, tagOf, Value } from "../data/value";
import { runCommand } from "../io/commands";
import { closeNamed, flushAll, flushNamed } from "../io/streams";
import { appendFormatted } from "./printf";
import { changeCase, indexOf, locate, split, substring } from "./strings";

const formatted = new Bytes();
const defaultSeparator = newCell();
let seed: f64 = 1;
let randomState: u64 = 0;

export function callBuiltin(builtin: Builtin, first: Cell, count: i32): Value {
  switch (builtin) {
    case Builtin.Substr:
      return stringValue(substring(textIn(first), first.plus(1).number, count > 2 ? first.plus(2).number : Infinity));
    case Builtin.Tolower:
    case Builtin.Toupper:
      return stringValue(changeCase(textIn(first), builtin === Builtin.Toupper));
    case Builtin.Sprintf:
      formatted.clear();
      appendFormatted(formatted, first, count);
      return stringValue(textFromBytes(formatted));
    default:
      return numberValue(callForNumber(builtin, first, count));
  }
}

function callForNumber(builtin: Builtin, first: Cell, count: i32): f64 {
  const second = first.plus(1);
  switch (builtin) {
    case Builtin.Length:
      if (count === 0) return lengthOf(recordText());
      return tagOf(first.value) === TABLE ? tableOf(first.value).count : lengthOf(textIn(first));
    case Builtin.Index:
      return indexOf(textIn(first), textIn(second));
    case Builtin.Match:
      return locate(textIn(first), patternIn(second));
    case Builtin.Split:
      defaultSeparator.set(retain(FS.value));
      return split(textIn(first), tableOf(second.value), count > 2 ? first.plus(2) : defaultSeparator);
    case Builtin.Close:
      return closeNamed(first);
    case Builtin.Fflush:
      if (count === 0) flushAll();
      return count === 0 ? 0 : flushNamed(first);
    case Builtin.System:
      flushAll();
      return runCommand(textIn(first).toString());
    case Builtin.Rand:
      return random();
    case Builtin.Srand:
      return reseed(count === 0 ? <f64>time() : first.number);
    case Builtin.Atan2:
      return Math.atan2(first.number, second.number);
    default:
      return applyMathematical(builtin, first.number);
  }
}

function applyMathematical(builtin: Builtin, x: f64): f64 {
  if (builtin === Builtin.Int) return trunc(x);
  if (builtin === Builtin.Sqrt) return sqrt(x);
  if (builtin === Builtin.Exp) return Math.exp(x);
  if (builtin === Builtin.Log) return Math.log(x);
  return builtin === Builtin.Sin ? Math.sin(x) : Math.cos(x);
}

/** Returns the seed before. */
function reseed(newSeed: f64): f64 {
  const before = seed;
  seed = newSeed;
  randomState = 0;
  return before;
}

/** SplitMix64: a counter, scrambled. */
function random(): f64 {
  randomState += 0x9e3779b97f4a7c15;
  let bits = randomState + reinterpret<u64>(seed);
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return <f64>((bits ^ (bits >> 31)) >> 11) / <f64>((<u64>1) << 53);
}
