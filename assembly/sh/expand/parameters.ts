import { Char, isDigit, isName, startsName, toCount } from "../characters";
import { fail } from "../report";
import { OPTION_LETTERS, Option, shell } from "../state";
import { Modifier, Node } from "../syntax/tree";
import { countCharacters } from "../text";
import { assign, Variable } from "../variables";
import { Fields } from "./fields";
import { separators } from "./separators";
import { expandInto, expandToPattern, expandToString } from "./words";

/** Whether it names all the positional parameters. */
export function isList(name: string): bool {
  return name.charCodeAt(0) === Char.At || name.charCodeAt(0) === Char.Star;
}

/** LINENO follows the script until it is assigned. */
export function currentValue(variable: Variable): string | null {
  return variable.value === null && variable.name === "LINENO" ? shell.line.toString() : variable.value;
}

function lookUp(node: Node): string | null {
  const code = node.text.charCodeAt(0);
  if (startsName(code)) return currentValue(node.variable);
  if (isDigit(code)) return toCount(node.text) === 0 ? shell.name : shell.parameters.at(toCount(node.text));
  if (code === Char.Question) return shell.status.toString();
  if (code === Char.Hash) return shell.parameters.count.toString();
  if (code === Char.Dollar) return shell.pid.toString();
  if (code === Char.Bang) return shell.lastBackground ? shell.lastBackground.toString() : null;
  if (code === Char.Minus) return optionLetters();
  return shell.parameters.count > 0 ? join(shell.parameters.all()) : null;
}

function join(values: string[]): string {
  return values.join(separators().first);
}

function optionLetters(): string {
  let letters = "";
  for (let bit = 0; bit < OPTION_LETTERS.length; bit++) if (shell.has(1 << bit)) letters += OPTION_LETTERS.charAt(bit);
  return letters;
}

/** Under `set -u`, it fails if there is none. */
export function requiredValue(node: Node): string {
  const value = lookUp(node);
  if (value !== null) return value;
  if (shell.has(Option.NoUnset) && !isList(node.text)) fail(`${node.text}: parameter not set`);
  return "";
}

export function expandParameter(fields: Fields, node: Node): void {
  if (node.variant === Modifier.None) addValue(fields, node);
  else if (node.variant === Modifier.Length) fields.addResult(`${countCharacters(requiredValue(node))}`, node.isQuoted);
  else if (node.variant >= Modifier.ShortPrefix) addTrimmed(fields, node);
  else addConditionally(fields, node);
}

function addValue(fields: Fields, node: Node): void {
  if (isList(node.text)) addList(fields, node, shell.parameters.all());
  else fields.addResult(requiredValue(node), node.isQuoted);
}

function addList(fields: Fields, node: Node, values: string[]): void {
  if (!fields.splits || (node.isQuoted && node.text === "*")) {
    fields.add(join(values), node.isQuoted);
    return;
  }
  for (let index = 0; index < values.length; index++) {
    if (index > 0) fields.end();
    fields.addResult(values[index], node.isQuoted);
  }
}

function addTrimmed(fields: Fields, node: Node): void {
  const values = isList(node.text) ? shell.parameters.all() : [requiredValue(node)];
  const pattern = expandToPattern(node.first);
  const isSuffix = node.variant >= Modifier.ShortSuffix;
  const isLongest = node.variant === Modifier.LongPrefix || node.variant === Modifier.LongSuffix;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const length = max(pattern.measure(value, isSuffix, isLongest), 0);
    values[index] = isSuffix ? value.substring(0, value.length - length) : value.substring(length);
  }
  if (isList(node.text)) addList(fields, node, values);
  else fields.addResult(values[0], node.isQuoted);
}

function addConditionally(fields: Fields, node: Node): void {
  const value = lookUp(node);
  const isSet = value !== null && (node.number === 0 || value.length > 0);
  fields.add("", node.isQuoted);
  if (node.variant === Modifier.Alternative) {
    if (isSet) expandInto(fields, node.first, true);
  } else if (isSet) {
    addValue(fields, node);
  } else if (node.variant === Modifier.Default) {
    expandInto(fields, node.first, true);
  } else if (node.variant === Modifier.Require) {
    const message = expandToString(node.first);
    fail(`${node.text}: ${message !== "" ? message : value === null ? "parameter not set" : "parameter is empty"}`);
  } else if (isName(node.text)) {
    assign(node.text, expandToString(node.first));
    addValue(fields, node);
  } else {
    fail(`$${node.text}: cannot be assigned this way`);
  }
}
