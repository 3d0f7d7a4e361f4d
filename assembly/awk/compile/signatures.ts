// What the built-in functions take.

import { Builtin } from "../code";

/**
 * In the order of Builtin. An argument is a value, an array, either of those (x), a regular expression, a separator,
 * or a place to change. Those in capitals can be left out, and "*" allows any more values.
 */
const SIGNATURES: StaticArray<string> = [
  "atan2 vv",
  "close v",
  "cos v",
  "exp v",
  "fflush V",
  "index vv",
  "int v",
  "length X",
  "log v",
  "match vr",
  "rand ",
  "sin v",
  "split vaS",
  "sprintf v*",
  "sqrt v",
  "srand V",
  "substr vvV",
  "system v",
  "tolower v",
  "toupper v",
  "sub rvP",
  "gsub rvP",
];

/** -1 if there is none. */
export function builtinNamed(name: string): Builtin {
  const start = `${name} `;
  for (let index = 0; index < SIGNATURES.length; index++) if (SIGNATURES[index].startsWith(start)) return index;
  return -1;
}

/** The letter for one argument, or "" if the function does not take so many. */
export function parameterOf(builtin: Builtin, index: i32): string {
  const signature = SIGNATURES[builtin];
  const letter = signature.charAt(signature.indexOf(" ") + 1 + index);
  return signature.endsWith("*") && index > 0 ? "V" : letter;
}
