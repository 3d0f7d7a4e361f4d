// The splitting of `env -S`.

import { getenv } from "forkless";
import { die } from "./diagnostics";

/** Splits at white space. It knows quotes, backslash escapes, ${NAME} and # comments. */
export function splitWords(text: string): string[] {
  return new Splitter(text).split();
}

class Splitter {
  private readonly text: string;
  private readonly words: string[] = [];
  private at: i32 = 0;
  private isInWord: bool = false;
  /** The quotation mark that is open, or "". */
  private quote: string = "";

  constructor(text: string) {
    this.text = text;
  }

  split(): string[] {
    while (this.at < this.text.length) {
      const character = this.text.charAt(this.at++);
      if (character === this.quote) this.quote = "";
      else if (character === "\\") this.takeEscape();
      else if (character === "$" && this.quote !== "'") this.takeVariable();
      else if (this.quote !== "") this.add(character);
      else if (character === "'" || character === '"') this.openQuote(character);
      else if (character === "#" && !this.isInWord) break;
      else if (" \t\n\v\f\r".includes(character)) this.isInWord = false;
      else this.add(character);
    }
    if (this.quote !== "") die(`the string of -S has no closing ${this.quote}`);
    return this.words;
  }

  private add(part: string): void {
    this.words.push(this.isInWord ? this.words.pop() + part : part);
    this.isInWord = true;
  }

  private openQuote(mark: string): void {
    this.quote = mark;
    this.add("");
  }

  private takeEscape(): void {
    const letter = this.text.charAt(this.at);
    if (this.quote === "'" && letter !== "'" && letter !== "\\") {
      this.add("\\");
      return;
    }
    this.at++;
    const known = letter === "" ? -1 : "fnrtv_\"#$'\\".indexOf(letter);
    if (letter === "c" && this.quote === "") this.at = this.text.length;
    else if (letter === "_" && this.quote === "") this.isInWord = false;
    else if (known >= 0) this.add("\f\n\r\t\v \"#$'\\".charAt(known));
    else die(`invalid sequence '\\${letter}' in the string of -S`);
  }

  private takeVariable(): void {
    const end = this.text.indexOf("}", this.at);
    if (this.text.charAt(this.at) !== "{" || end < this.at + 2)
      die("in the string of -S, a variable needs braces round its name");
    const value = getenv(this.text.substring(this.at + 1, end));
    if (value !== null) this.add(<string>value);
    this.at = end + 1;
  }
}
