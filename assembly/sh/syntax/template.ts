// Scripts from board.sh`...`. Each value is marked in the text by its index between two NULs, which no script has of
// its own, and goes into the tree as text that is already quoted.

import { integer } from "../../lib/integers";
import { toCount } from "../characters";
import { quoteWords } from "../text";
import { Kind, Node } from "./tree";

export const TEMPLATE_OPTION = "--template";
export const MARK = "\0";

const values: string[][] = [];

/** From a piece of script, then a count and that many words, then the next piece, and so on. */
export function joinTemplate(args: string[], first: i32): string {
  const pieces: string[] = [];
  for (let at = first; at < args.length; ) {
    pieces.push(args[at++]);
    if (at === args.length) break;
    const count = min(max(toCount(args[at++]), 0), args.length - at);
    pieces.push(`${values.push(args.slice(at, at + count)) - 1}`);
    at += count;
  }
  return pieces.join(MARK);
}

function wordsAt(index: string): string[] {
  return <u32>toCount(index) < <u32>values.length ? values[toCount(index)] : [];
}

/** For the digits between two marks. */
export function markedValue(index: string): Node {
  const node = new Node(Kind.Value);
  for (let words = wordsAt(index), at = 0; at < words.length; at++) node.add(new Node(Kind.Text, words[at]));
  return node;
}

/** For text in which nothing but a mark is special. `convert` is applied to the rest. */
export function quotedText(text: string, convert: ((text: string) => string) | null = null): Node {
  if (values.length === 0 || text === "") return new Node(Kind.Text, convert ? convert(text) : text);
  const word = new Node(Kind.Parts);
  for (let pieces = text.split(MARK), index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (index & 1) word.add(markedValue(piece));
    else if (piece !== "") word.add(new Node(Kind.Text, convert ? convert(piece) : piece));
    else continue;
    word.last.isQuoted = true;
  }
  return word.simplified();
}

/** Script text as a message or `jobs` should show it. */
export function withValuesShown(text: string): string {
  if (values.length === 0) return text;
  const pieces = text.split(MARK);
  for (let index = 1; index < pieces.length; index += 2) pieces[index] = quoteWords(wordsAt(pieces[index]));
  return pieces.join("");
}

/** Arithmetic reads the text that it is given, so there a value has to be a number to stay data. */
export function requireIntegers(word: Node): void {
  if (values.length === 0 || word.kind === Kind.Substitution || word.kind === Kind.Arithmetic) return;
  for (let index = 0; index < word.count; index++) requireIntegers(word.children[index]);
  if (word.kind !== Kind.Value || (word.count === 1 && integer.scanWhole(word.first.text, true))) return;
  word.kind = Kind.Invalid;
  word.text = `a value in arithmetic has to be one integer${word.count === 1 ? `, not '${word.first.text}'` : ""}`;
}
