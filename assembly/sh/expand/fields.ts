import { Option, shell } from "../state";
import { escapePattern, expandPathnames, hasWildcards } from "./pathnames";
import { Separator, separators } from "./separators";

/** Gathers the pieces that a word expands to, splits them into fields, and expands pathnames. */
export class Fields {
  /** Null if the result is to be one string. */
  private readonly results: string[] | null;
  private readonly pieces: string[] = [];
  /** The indices of the pieces that are not quoted, in order. */
  private readonly unquoted: i32[] = [];
  /** Whether whitespace ended the last field, so that another separator next to it makes no empty one. */
  private followsWhitespace: bool = false;

  constructor(results: string[] | null) {
    this.results = results;
  }

  get splits(): bool {
    return this.results !== null;
  }

  get text(): string {
    return this.pieces.length === 1 ? this.pieces[0] : this.pieces.join("");
  }

  /** The text with a backslash before each special character that was quoted. */
  get pattern(): string {
    const escaped: string[] = [];
    for (let index = 0, next = 0; index < this.pieces.length; index++) {
      const isQuoted = next === this.unquoted.length || this.unquoted[next] !== index;
      if (!isQuoted) next++;
      escaped.push(isQuoted ? escapePattern(this.pieces[index]) : this.pieces[index]);
    }
    return escaped.join("");
  }

  /** Adds text that is not to be split. */
  add(text: string, isQuoted: bool): void {
    if (!isQuoted && text.length === 0) return;
    if (!isQuoted) this.unquoted.push(this.pieces.length);
    this.pieces.push(text);
  }

  /** Adds what an expansion gave. */
  addResult(text: string, isQuoted: bool): void {
    if (isQuoted || !this.splits) this.add(text, isQuoted);
    else this.split(text);
  }

  /** Ends the current field, if there is one. */
  end(): void {
    this.followsWhitespace = false;
    if (this.pieces.length === 0) return;
    const results = <string[]>this.results;
    if (!this.mayMatchFiles() || !expandPathnames(this.pattern, results)) results.push(this.text);
    this.pieces.length = 0;
    this.unquoted.length = 0;
  }

  private mayMatchFiles(): bool {
    if (shell.has(Option.NoGlob)) return false;
    for (let index = 0; index < this.unquoted.length; index++) {
      if (hasWildcards(this.pieces[this.unquoted[index]], this.pieces.length > 1)) return true;
    }
    return false;
  }

  private split(text: string): void {
    const ifs = separators();
    let start = 0;
    for (let at = 0; at < text.length; ) {
      const code = text.codePointAt(at);
      const separator = ifs.classify(code);
      const next = at + (code > 0xffff ? 2 : 1);
      if (separator !== Separator.None) {
        this.add(text.substring(start, at), false);
        this.separate(separator);
        start = next;
      }
      at = next;
    }
    this.add(text.substring(start), false);
  }

  private separate(separator: Separator): void {
    const isEmpty = this.pieces.length === 0;
    if (isEmpty && separator === Separator.Whitespace) return;
    if (isEmpty && !this.followsWhitespace) this.add("", true);
    this.end();
    this.followsWhitespace = separator === Separator.Whitespace;
  }
}
