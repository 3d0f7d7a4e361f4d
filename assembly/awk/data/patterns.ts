// Regular expressions: those written in the program, and a cache of those made from strings.

import { Bytes } from "forkless";
import { AWK_ESCAPES, EXTENDED, Regex } from "../../regex/index";
import { fail } from "../errors";
import { textIn } from "./convert";
import { keyIn, Table } from "./table";
import { viewOf } from "./text";
import { Cell, PATTERN, tagOf, Value } from "./value";

const MOST_CACHED = 512;

const literals: Regex[] = [];
const cached: Regex[] = [];
const cacheIndexes = new Table();

export function compilePattern(source: Bytes): Regex {
  const regex = Regex.compile(source, EXTENDED | AWK_ESCAPES);
  const error = regex.error;
  if (error !== null) fail(`invalid regular expression /${source}/: ${error}`);
  return regex;
}

export function addLiteral(source: Bytes): Value {
  return PATTERN | (literals.push(compilePattern(source)) - 1);
}

export function literalOf(value: Value): Regex {
  return unchecked(literals[<i32>value]);
}

/** The expression that a cell holds, or that its string spells. */
export function patternIn(cell: Cell): Regex {
  if (tagOf(cell.value) === PATTERN) return literalOf(cell.value);
  const known = cacheIndexes.find(keyIn(cell));
  if (known) return cached[<i32>known.value];
  if (cached.length === MOST_CACHED) {
    cached.length = 0;
    cacheIndexes.clear();
  }
  const regex = compilePattern(viewOf(new Bytes(), textIn(cell)).slice());
  cacheIndexes.cellFor(keyIn(cell)).value = cached.push(regex) - 1;
  return regex;
}

/** As `find`, for a separator: a match of nothing does not count. */
export function findSeparator(regex: Regex, text: Bytes, from: i32): bool {
  for (let at = from; at < text.length && regex.find(text, at); ) {
    at = regex.start();
    if (regex.end() > at) return true;
    if (at < text.length) at = regex.after(text, at);
  }
  return false;
}
