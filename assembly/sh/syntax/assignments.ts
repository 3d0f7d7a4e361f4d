// What can be told only from a whole word: whether it is an assignment, and where its tilde prefixes are.

import { Char, endOfName } from "../characters";
import { Kind, Node } from "./tree";

function partsOf(word: Node): Node[] {
  return word.kind === Kind.Parts ? word.children : [word];
}

/** Null unless the word has the form NAME=VALUE. */
export function toAssignment(word: Node): Node | null {
  const text = (word.kind === Kind.Parts && word.count > 0 ? word.first : word).literal;
  const equals = endOfName(text);
  if (equals === 0 || text.charCodeAt(equals) !== Char.Equals) return null;
  const value = new Node(Kind.Parts);
  if (equals + 1 < text.length) value.add(new Node(Kind.Text, text.substring(equals + 1)));
  for (let parts = partsOf(word), index = 1; index < parts.length; index++) value.add(parts[index]);
  return new Node(Kind.Assignment, text.substring(0, equals)).add(withTildes(value.simplified(), true));
}

export function toDeclaration(assignment: Node): Node {
  const word = new Node(Kind.Parts).add(new Node(Kind.Text, `${assignment.text}=`)).add(assignment.first);
  return new Node(Kind.Declaration).add(word);
}

/** In an assignment, a tilde may also follow a colon. */
export function withTildes(word: Node, isAssignment: bool): Node {
  if (word.kind !== Kind.Parts && !word.literal.includes("~")) return word;
  const parts = partsOf(word);
  const result = new Node(Kind.Parts);
  for (let index = 0; index < parts.length; index++) {
    const text = parts[index].literal;
    let done = 0;
    for (let at = text.indexOf("~"); at >= 0; at = text.indexOf("~", at + 1)) {
      if (at === 0 ? index > 0 : !isAssignment || text.charCodeAt(at - 1) !== Char.Colon) continue;
      const end = endOfPrefix(text, at, isAssignment);
      if (end === text.length && index + 1 < parts.length) break;
      if (at > done) result.add(new Node(Kind.Text, text.substring(done, at)));
      result.add(new Node(Kind.Tilde, text.substring(at + 1, end)));
      done = end;
    }
    if (done === 0) result.add(parts[index]);
    else if (done < text.length) result.add(new Node(Kind.Text, text.substring(done)));
  }
  return result.simplified();
}

function endOfPrefix(text: string, start: i32, isAssignment: bool): i32 {
  let end = start;
  for (; end < text.length; end++) {
    if (text.charCodeAt(end) === Char.Slash || (isAssignment && text.charCodeAt(end) === Char.Colon)) break;
  }
  return end;
}
