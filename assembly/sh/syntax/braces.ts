// Reads a parameter expansion.

import { Char, continuesName, isDigit, isOneOf, startsName } from "../characters";
import { bashOnly } from "../report";
import { withTildes } from "./assignments";
import { Source } from "./source";
import { Kind, Modifier, Node } from "./tree";
import { Context, scanWord } from "./words";

const SPECIAL_PARAMETERS = "@*#?-$!";

/** "" if none is next. */
export function scanParameterName(source: Source, isInBraces: bool): string {
  const first = source.peek();
  if (!continuesName(first) && !isOneOf(first, SPECIAL_PARAMETERS)) return "";
  const start = source.position;
  const line = source.line;
  source.nextRaw();
  if (startsName(first)) while (continuesName(source.peek())) source.nextRaw();
  else if (isDigit(first) && isInBraces) while (isDigit(source.peek())) source.nextRaw();
  return source.line === line ? source.slice(start) : source.slice(start).replaceAll("\\\n", "");
}

/** For what follows the opening brace. A mistake counts only if it is expanded, as scripts for several shells expect. */
export function scanBraces(source: Source, isQuoted: bool): Node {
  const start = source.position;
  const line = source.line;
  const node = new Node(Kind.Parameter, scanParameterName(source, true));
  if (node.text === "#" && isLengthOperand(source)) {
    node.text = scanParameterName(source, true);
    node.variant = Modifier.Length;
  } else {
    node.number = i32(source.skip(Char.Colon));
    node.variant = scanModifier(source, node.number === 1);
  }
  const isValid = node.variant > Modifier.Length || (source.peek() === Char.CloseBrace && node.number === 0);
  const construct = isValid ? "" : bashConstruct(node, source.peek());
  if (node.variant > Modifier.Length || !isValid) {
    // Quotes around the whole do not quote a pattern.
    const context = isQuoted && node.variant < Modifier.ShortPrefix ? Context.QuotedBraces : Context.Braces;
    node.add(withTildes(scanWord(source, context), false));
  }
  if (!source.skip(Char.CloseBrace)) source.syntaxError("the brace after the $ here is never closed", line);
  if (isValid && node.text !== "") return node;
  const reason = construct === "" ? "bad substitution" : bashOnly(construct);
  return new Node(Kind.Invalid, `$\x7b${source.slice(start)}: ${reason}`);
}

/** After a "#", tells a length from the number of parameters with a modifier. */
function isLengthOperand(source: Source): bool {
  const code = source.peek();
  return continuesName(code) || (isOneOf(code, SPECIAL_PARAMETERS) && source.ahead(1) === Char.CloseBrace);
}

function scanModifier(source: Source, hasColon: bool): Modifier {
  if (source.skip(Char.Minus)) return Modifier.Default;
  if (source.skip(Char.Equals)) return Modifier.Assign;
  if (source.skip(Char.Question)) return Modifier.Require;
  if (source.skip(Char.Plus)) return Modifier.Alternative;
  if (hasColon) return Modifier.None;
  if (source.skip(Char.Hash)) return source.skip(Char.Hash) ? Modifier.LongPrefix : Modifier.ShortPrefix;
  if (source.skip(Char.Percent)) return source.skip(Char.Percent) ? Modifier.LongSuffix : Modifier.ShortSuffix;
  return Modifier.None;
}

function bashConstruct(node: Node, next: i32): string {
  if (node.text === "") return "";
  if (node.number === 1) return next === Char.CloseBrace ? "" : "substring expansion";
  if (node.text === "!" && continuesName(next)) return "indirect expansion";
  if (next === Char.Slash) return "pattern replacement";
  if (next === Char.OpenBracket) return "an array";
  if (next === Char.At) return "parameter transformation";
  return isOneOf(next, "^,") ? "case conversion" : "";
}
