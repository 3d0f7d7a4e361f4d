import { Char, isBlank, isOneOf, startsOperator, toCount } from "../characters";
import { bashOnly } from "../report";
import { readDocuments } from "./documents";
import { Source } from "./source";
import { Kind, Node } from "./tree";
import { Context, isAtCarriageReturn, scanWord } from "./words";

export enum Token {
  /** The next one has not been read. */
  Unread = 0,
  Word = 1,
  /** The number before a redirection's operator. */
  Descriptor = 2,
  Redirection = 3,
  /** Any other operator, or a newline. */
  Operator = 4,
  End = 5,
}

const RESERVED_WORDS = " ! { } case do done elif else esac fi for if in then until while ";

export const aliases = new Map<string, string>();

export function isReserved(word: string): bool {
  return word.length <= "while".length && !word.includes(" ") && RESERVED_WORDS.includes(` ${word} `);
}

/** Reads a token only when the parser looks at it, so that nothing is read past the end of a command. */
export class Lexer {
  protected readonly source: Source;
  /** An operator, or a word's literal text. */
  protected text: string = "";
  protected word: Node = new Node(Kind.Text);
  protected start: i32 = 0;
  protected line: i32 = 0;
  /** Where the last token that was taken ends. */
  protected previousEnd: i32 = 0;
  private token: Token = Token.Unread;
  private followsBlankAlias: bool = false;

  constructor(source: Source) {
    this.source = source;
  }

  protected peek(): Token {
    if (this.token === Token.Unread) this.token = this.read();
    return this.token;
  }

  protected take(): void {
    this.previousEnd = this.source.position;
    this.token = Token.Unread;
    this.followsBlankAlias = false;
  }

  /** Whether this operator or unquoted word is next. */
  protected sees(text: string): bool {
    this.peek();
    return this.text === text;
  }

  protected accept(text: string): bool {
    const matches = this.sees(text);
    if (matches) this.take();
    return matches;
  }

  /** Replaces the next token for as long as it is an alias. Returns whether it was one. */
  protected expandAliases(isCommandName: bool, allowsReserved: bool): bool {
    let hasExpanded = false;
    while (aliases.size > 0 && this.peek() === Token.Word && (isCommandName || this.followsBlankAlias)) {
      const name = this.text;
      if (!aliases.has(name) || (allowsReserved && isReserved(name))) break;
      if (this.source.isInsideAlias(name, this.start)) break;
      this.source.substitute(name, aliases.get(name), this.start);
      this.token = Token.Unread;
      hasExpanded = true;
    }
    return hasExpanded;
  }

  protected refuseBash(construct: string): void {
    this.source.syntaxError(bashOnly(construct), this.line);
    this.take();
  }

  private read(): Token {
    const source = this.source;
    while (isBlank(source.peek()) || (source.peek() === Char.Return && isAtCarriageReturn(source))) source.nextRaw();
    if (source.peek() === Char.Hash) {
      while (source.peekRaw() !== Char.Newline && source.peekRaw() !== Char.End) source.nextRaw();
    }
    this.start = source.position;
    this.line = source.line;
    if (source.leaveAliases(this.start)) this.followsBlankAlias = true;
    const code = source.peek();
    if (code === Char.End || code === Char.Newline) {
      source.nextRaw();
      readDocuments(source);
      this.text = code === Char.End ? "" : "\n";
      return code === Char.End ? Token.End : Token.Operator;
    }
    if (startsOperator(code)) {
      this.text = this.readOperator(source.next());
      return isOneOf(code, "<>") || this.text === "&>" ? Token.Redirection : Token.Operator;
    }
    this.word = scanWord(source, Context.Command);
    this.text = this.word.literal;
    return isOneOf(source.peek(), "<>") && toCount(this.text) >= 0 ? Token.Descriptor : Token.Word;
  }

  private readOperator(first: i32): string {
    const source = this.source;
    if (first === Char.OpenParenthesis) return "(";
    if (first === Char.CloseParenthesis) return ")";
    if (first === Char.Bar) return source.skip(Char.Bar) ? "||" : source.skip(Char.Ampersand) ? "|&" : "|";
    if (first === Char.Ampersand) return source.skip(Char.Ampersand) ? "&&" : source.skip(Char.Greater) ? "&>" : "&";
    if (first === Char.Semicolon) {
      if (source.skip(Char.Semicolon)) return source.skip(Char.Ampersand) ? ";;&" : ";;";
      return source.skip(Char.Ampersand) ? ";&" : ";";
    }
    if (source.skip(Char.Ampersand)) return first === Char.Less ? "<&" : ">&";
    if (first === Char.Greater) return source.skip(Char.Greater) ? ">>" : source.skip(Char.Bar) ? ">|" : ">";
    if (source.skip(Char.Less)) return source.skip(Char.Minus) ? "<<-" : source.skip(Char.Less) ? "<<<" : "<<";
    return source.skip(Char.Greater) ? "<>" : "<";
  }
}
