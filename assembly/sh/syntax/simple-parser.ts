import { Char, isOneOf, toCount } from "../characters";
import { bashOnly } from "../report";
import { toAssignment, toDeclaration, withTildes } from "./assignments";
import { expectDocument } from "./documents";
import { Lexer, Token } from "./lexer";
import { Kind, Node, Redirect } from "./tree";

/** The part of the grammar in which commands do not nest: simple commands and redirections. */
export class SimpleParser extends Lexer {
  protected command(kind: Kind): Node {
    const node = new Node(kind);
    node.number = this.line;
    return node;
  }

  protected simpleCommand(): Node {
    const node = this.command(Kind.Simple);
    let hasName = false;
    let name = "";
    while (true) {
      this.expandAliases(!hasName, false);
      if (this.redirection(node)) continue;
      if (this.peek() !== Token.Word) break;
      const assignment = !hasName || declares(name) ? toAssignment(this.word) : null;
      if (assignment) node.add(hasName ? toDeclaration(assignment) : assignment);
      else node.add(withTildes(this.word, false));
      if (!assignment && (!hasName || name === "command")) name = this.text;
      if (!assignment) hasName = true;
      this.take();
    }
    if (node.count === 0) this.unexpected();
    else if (this.sees("(")) this.refuseBashParenthesis(node);
    return node;
  }

  /** Adds one to `command`, if one is next. */
  protected redirection(command: Node): bool {
    const hasNumber = this.peek() === Token.Descriptor;
    if (!hasNumber && this.peek() !== Token.Redirection) return false;
    const node = new Node(Kind.Redirection);
    if (hasNumber) {
      node.number = toCount(this.text);
      this.take();
      this.peek();
    }
    const operator = this.text;
    if (!hasNumber) node.number = operator.startsWith("<") ? 0 : 1;
    node.variant = redirectFor(operator);
    if (operator === "<<<") this.refuseBash("a here-string, <<<,");
    if (operator.length === 1 && this.source.peek() === Char.OpenParenthesis) this.refuseBash("process substitution");
    if (operator === "&>") this.source.skip(Char.Greater);
    this.take();
    if (this.peek() === Token.Redirection && this.source.peek() === Char.OpenParenthesis) {
      this.refuseBash("process substitution");
    }
    if (this.peek() !== Token.Word && this.peek() !== Token.Descriptor) this.unexpected("a word");
    else this.addTarget(node, operator);
    this.take();
    command.add(node);
    return true;
  }

  protected expectWord(): Node {
    if (this.peek() !== Token.Word) this.unexpected("a word");
    const word = withTildes(this.word, false);
    this.take();
    return word;
  }

  /** `opening` is the command that `text` belongs to. */
  protected expect(text: string, opening: Node): void {
    if (this.accept(text)) return;
    const isFar = opening.number !== this.line;
    this.unexpected(isFar ? `"${text}" for the command on line ${opening.number}` : `"${text}"`);
  }

  protected unexpected(wanted: string = ""): void {
    const token = this.peek();
    if (this.text === "|&" || this.text === ";;&") this.refuseBash(`the operator ${this.text}`);
    const spelling = token === Token.Word ? this.source.slice(this.start) : this.text;
    const found = token === Token.End ? "end of file" : spelling === "\n" ? "newline" : `"${spelling}"`;
    this.source.syntaxError(`unexpected ${found}${wanted === "" ? "" : `, expected ${wanted}`}`, this.line);
    this.take();
  }

  private addTarget(node: Node, operator: string): void {
    if (node.variant === Redirect.Document) {
      expectDocument(this.source, node, this.source.slice(this.start), operator === "<<-");
    } else if (operator === "&>") {
      node.add(new Node(Kind.Invalid, `${bashOnly("&>")}: write >FILE 2>&1`));
    } else {
      node.add(withTildes(this.word, false));
    }
  }

  private refuseBashParenthesis(node: Node): void {
    const before = this.source.ahead(-2);
    if (node.first.literal === "[[") this.refuseBash("[[ ]]");
    else if (before === Char.Equals) this.refuseBash("an array");
    else if (isOneOf(before, "@!+*?")) this.refuseBash("an extended pattern");
  }
}

function declares(command: string): bool {
  return command === "export" || command === "readonly" || command === "local";
}

function redirectFor(operator: string): Redirect {
  if (operator.startsWith("<<")) return Redirect.Document;
  if (operator.endsWith("&")) return Redirect.Duplicate;
  if (operator === "<") return Redirect.Read;
  if (operator === "<>") return Redirect.ReadWrite;
  return operator === ">>" ? Redirect.Append : operator === ">|" ? Redirect.Clobber : Redirect.Write;
}
