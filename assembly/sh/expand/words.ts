// Word expansion. After an error the results mean nothing, and the shell is unwinding.

import { getpwnam } from "forkless";
import { Pattern } from "../../lib/pattern";
import { fail, isTooDeep } from "../report";
import { substituteCommand } from "../run/pipelines";
import { shell, Unwinding } from "../state";
import { Kind, Modifier, Node } from "../syntax/tree";
import { scanDocument } from "../syntax/words";
import { variable } from "../variables";
import { evaluate } from "./arithmetic";
import { Fields } from "./fields";
import { expandParameter, isList, requiredValue } from "./parameters";
import { hasWildcards } from "./pathnames";

/** The fields of those of a node's first `count` children that are words. */
export function expandWords(parent: Node, count: i32 = parent.count): string[] {
  const results: string[] = [];
  let fields: Fields | null = null;
  for (let index = 0; index < count && !shell.unwinding; index++) {
    const word = parent.children[index];
    if (word.kind < Kind.Text) continue;
    if (isOneField(word)) {
      results.push(expandToString(word));
    } else {
      if (!fields) fields = new Fields(results);
      expandInto(fields, word, false);
      fields.end();
    }
  }
  return results;
}

function isOneField(word: Node): bool {
  if (word.kind === Kind.Text) return word.isQuoted || !hasWildcards(word.text);
  if (word.kind === Kind.Parameter) return word.isQuoted && word.variant === Modifier.None && !isList(word.text);
  return (
    word.kind === Kind.Declaration || (word.isQuoted && word.kind >= Kind.Substitution && word.kind !== Kind.Value)
  );
}

/** With no field splitting and no pathnames. */
export function expandToString(word: Node): string {
  if (word.kind === Kind.Text) return word.text;
  if (word.kind === Kind.Parameter && word.variant === Modifier.None) return requiredValue(word);
  if (isTooDeep() || shell.unwinding) return "";
  if (word.kind === Kind.Substitution) return substituteCommand(word.first);
  if (word.kind === Kind.Arithmetic) return evaluate(expandToString(word.first)).toString();
  if (word.kind === Kind.Declaration) return expandToString(word.first);
  return gather(word).text;
}

export function expandToPattern(word: Node): Pattern {
  return new Pattern(word.literal === "" ? gather(word).pattern : word.text);
}

export function matchesWord(pattern: Node, text: string): bool {
  if (pattern.kind === Kind.Text && isOneField(pattern)) return pattern.text === text;
  return pattern.literal === "*" || expandToPattern(pattern).matches(text);
}

/** For a setting such as PS1. An error is reported, and leaves the text as it is. */
export function expandText(text: string): string {
  const status = shell.status;
  const substitutionStatus = shell.substitutionStatus;
  const word = scanDocument(text, shell.line);
  const expanded = shell.unwinding ? "" : expandToString(word);
  shell.status = status;
  shell.substitutionStatus = substitutionStatus;
  return shell.absorb(Unwinding.Error) ? text : expanded;
}

function gather(word: Node): Fields {
  const fields = new Fields(null);
  expandInto(fields, word, false);
  return fields;
}

/** The plain text in a modifier's word is part of an expansion's result, and is split like the rest. */
export function expandInto(fields: Fields, word: Node, isResult: bool): void {
  if (isTooDeep() || shell.unwinding) return;
  switch (word.kind) {
    case Kind.Text:
      if (isResult) fields.addResult(word.text, word.isQuoted);
      else fields.add(word.text, word.isQuoted);
      break;
    case Kind.Parts:
      for (let index = 0; index < word.count; index++) expandInto(fields, word.children[index], isResult);
      break;
    case Kind.Tilde:
      expandTilde(fields, word.text);
      break;
    case Kind.Parameter:
      expandParameter(fields, word);
      break;
    case Kind.Value:
      for (let index = 0; index < word.count; index++) {
        if (index > 0 && fields.splits) fields.end();
        else if (index > 0) fields.add(" ", true);
        fields.add(word.children[index].text, true);
      }
      break;
    case Kind.Invalid:
      fail(word.text);
      break;
    default:
      fields.addResult(expandToString(word), word.isQuoted);
  }
}

function expandTilde(fields: Fields, name: string): void {
  const user = name !== "" ? getpwnam(name) : null;
  const home: string | null = name === "" ? variable("HOME").value : user ? user.pw_dir : null;
  if (home === null) fields.add(`~${name}`, false);
  else fields.add(home, true);
}
