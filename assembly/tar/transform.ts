// --transform: sed's s command, for the names in an archive.

import { Bytes } from "forkless";
import { isDigit } from "../lib/counts";
import { die } from "../lib/diagnostics";
import { Scanner } from "../lib/scanner";
import { EXTENDED, IGNORE_CASE, Regex } from "../regex";

/** The flags for members' own names, and for the targets of symbolic and of hard links. A capital turns one off. */
const SCOPES = "rshRSH";
export const OWN_NAME = 1;
export const SYMBOLIC_TARGET = 2;
export const HARD_TARGET = 4;

const BACKSLASH = 0x5c;
const AMPERSAND = 0x26;

export class Transform {
  private readonly substitutions: Substitution[] = [];

  constructor(scripts: string[]) {
    let scope = OWN_NAME | SYMBOLIC_TARGET | HARD_TARGET;
    for (const text = new Scanner(scripts.join(";")); !text.ended; text.accept(";")) {
      if (text.text.startsWith("flags=", text.at)) scope = applyScopes(0, text.until(";").substring("flags=".length));
      else this.substitutions.push(new Substitution(text, scope));
    }
  }

  apply(name: string, scope: i32): string {
    let result = name;
    for (let index = 0; index < this.substitutions.length; index++) {
      if (this.substitutions[index].scope & scope) result = this.substitutions[index].apply(Bytes.from(result));
    }
    return result;
  }
}

function applyScopes(usual: i32, letters: string): i32 {
  let scope = usual;
  for (let at = 0; at < letters.length; at++) {
    const index = SCOPES.indexOf(letters.charAt(at));
    if (index < 0) die(`unknown flag '${letters.charAt(at)}' in --transform`);
    scope = index < 3 ? scope | (1 << index) : scope & ~(1 << (index - 3));
  }
  return scope;
}

function readPart(text: Scanner, delimiter: string): string {
  let part = text.until(`${delimiter}\\`);
  while (text.accept("\\"))
    part += (text.accept(delimiter) ? delimiter : `\\${text.next()}`) + text.until(`${delimiter}\\`);
  if (!text.accept(delimiter)) die(`invalid expression for --transform: '${text.text}'`);
  return part;
}

class Substitution {
  readonly scope: i32;
  private readonly regex: Regex;
  private readonly replacement: Bytes;
  private readonly isGlobal: bool;
  /** Which match is the first to be replaced. */
  private readonly first: i64;

  constructor(text: Scanner, usualScope: i32) {
    const delimiter = text.accept("s") ? text.next() : "";
    const pattern = readPart(text, delimiter);
    const replacement = readPart(text, delimiter);
    let flags = "";
    let scope = usualScope;
    let first: i64 = 1;
    while (!text.ended && text.text.charAt(text.at) !== ";") {
      const number = text.number();
      if (number >= 0) first = number;
      else if (text.accept("gix")) flags += text.text.charAt(text.at - 1);
      else scope = applyScopes(scope, text.next());
    }
    const regex = Regex.compile(
      Bytes.from(pattern),
      (flags.includes("x") ? EXTENDED : 0) | (flags.includes("i") ? IGNORE_CASE : 0),
    );
    const error = regex.error;
    if (error !== null) die(`invalid expression for --transform: ${<string>error}`);
    this.scope = scope;
    this.regex = regex;
    this.replacement = Bytes.from(replacement);
    this.isGlobal = flags.includes("g");
    this.first = first;
  }

  apply(name: Bytes): string {
    const regex = this.regex;
    const out = new Bytes();
    let copied = 0;
    for (let from = 0, count: i64 = 1; from <= name.length && regex.findGroups(name, from); count++) {
      from = regex.end() > regex.start() ? regex.end() : regex.after(name, regex.end());
      if (count < this.first) continue;
      this.appendReplacement(out.append(name.subarray(copied, regex.start())), name);
      copied = regex.end();
      if (!this.isGlobal || copied === name.length) break;
    }
    return out.append(name.subarray(copied)).toString();
  }

  private appendReplacement(out: Bytes, name: Bytes): void {
    for (let at = 0; at < this.replacement.length; at++) {
      const isEscaped = this.replacement.at(at) === BACKSLASH;
      const byte = this.replacement.at(isEscaped ? ++at : at);
      const group = isEscaped ? (isDigit(byte) ? byte - 0x30 : -1) : byte === AMPERSAND ? 0 : -1;
      if (group > this.regex.groupCount) die(`invalid reference \\${group} in --transform`);
      if (group < 0) out.push(byte);
      else out.append(name.subarray(this.regex.start(group), this.regex.end(group)));
    }
  }
}
