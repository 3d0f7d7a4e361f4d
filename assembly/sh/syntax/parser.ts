// The grammar, by recursive descent. After an error the source seems to end, and the tree is not to be used.

import { Char, isName } from "../characters";
import { isTooDeep } from "../report";
import { shell } from "../state";
import { Token } from "./lexer";
import { SimpleParser } from "./simple-parser";
import { Source } from "./source";
import { withValuesShown } from "./template";
import { Kind, Node } from "./tree";
import { nestingOf } from "./words";

/** The commands up to the end of a line. Null at the end of the source, and after an error. */
export function parseLine(source: Source): Node | null {
  source.startCommand();
  const node = new Parser(source).completeCommand();
  return shell.unwinding ? null : node;
}

export function parseAll(source: Source): Node {
  return new Parser(source).everything();
}

/** For what follows "$(". Here-documents that are waiting outside it start after it. */
export function parseSubstitution(source: Source): Node {
  const outer = source.documents;
  source.documents = [];
  const node = new Parser(source).substitution();
  for (let index = 0; index < source.documents.length; index++) outer.push(source.documents[index]);
  source.documents = outer;
  return node;
}

class Parser extends SimpleParser {
  completeCommand(): Node | null {
    if (this.peek() === Token.End) return null;
    const node = this.command(Kind.Sequence);
    do this.expandAliases(true, true);
    while (!this.endsLine() && this.item(node));
    if (!this.endsLine()) this.unexpected();
    return node.simplified();
  }

  everything(): Node {
    const node = this.list(true);
    if (this.peek() !== Token.End) this.unexpected();
    return node;
  }

  substitution(): Node {
    this.line = this.source.line;
    const opening = this.command(Kind.Subshell);
    const node = this.list(true);
    this.expect(")", opening);
    return node;
  }

  private endsLine(): bool {
    return this.sees("\n") || this.peek() === Token.End;
  }

  private skipNewlines(): void {
    while (this.accept("\n"));
  }

  /** Moves to where a command may start. */
  private reachCommand(): void {
    do this.skipNewlines();
    while (this.expandAliases(true, true));
  }

  private list(mayBeEmpty: bool = false): Node {
    const node = this.command(Kind.Sequence);
    do this.reachCommand();
    while (!this.endsList() && (this.item(node) || this.sees("\n")));
    if (node.count === 0 && !mayBeEmpty) this.unexpected("a command");
    return node.simplified();
  }

  private endsList(): bool {
    const token = this.peek();
    const text = this.text;
    if (token !== Token.Word) return token === Token.End || (token === Token.Operator && text !== "(");
    if (text === "then" || text === "else" || text === "elif" || text === "fi") return true;
    return text === "do" || text === "done" || text === "esac" || text === "}";
  }

  /** Adds one command to a sequence. Returns whether a separator came after it. */
  private item(sequence: Node): bool {
    const start = this.start;
    const node = this.andOr();
    const isBackground = this.sees("&");
    sequence.add(isBackground ? this.withSource(this.command(Kind.Background).add(node), start) : node);
    return this.accept("&") || this.accept(";");
  }

  private withSource(node: Node, start: i32): Node {
    node.text = withValuesShown(this.source.slice(start, this.previousEnd));
    return node;
  }

  private andOr(): Node {
    const first = this.pipeline();
    if (!this.sees("&&") && !this.sees("||")) return first;
    const node = this.command(Kind.AndOr).add(first);
    while (this.sees("&&") || this.sees("||")) {
      node.add(new Node(this.sees("&&") ? Kind.And : Kind.Or));
      this.take();
      this.reachCommand();
      node.add(this.pipeline());
    }
    return node;
  }

  private pipeline(): Node {
    const isNegated = this.accept("!");
    this.expandAliases(true, true);
    this.peek();
    const start = this.start;
    let node = this.anyCommand();
    if (this.sees("|")) {
      node = this.command(Kind.Pipeline).add(node);
      while (this.accept("|")) {
        this.reachCommand();
        node.add(this.anyCommand());
      }
      this.withSource(node, start);
    }
    return isNegated ? this.command(Kind.Not).add(node) : node;
  }

  private anyCommand(): Node {
    if (isTooDeep()) this.take();
    const compound = this.compoundCommand();
    if (!compound) return this.simpleCommandOrFunction();
    const node = this.command(Kind.Redirected).add(compound);
    while (this.redirection(node));
    return node.simplified();
  }

  private simpleCommandOrFunction(): Node {
    if (this.endsList() || this.sees("!") || this.sees("in")) this.unexpected();
    else if (this.sees("function")) this.refuseBash('the keyword "function"');
    else if (this.sees("select") || this.sees("coproc")) this.refuseBash(`the keyword "${this.text}"`);
    const node = this.simpleCommand();
    if (node.count !== 1 || !this.sees("(")) return node;
    const definition = this.command(Kind.Function);
    definition.text = node.first.literal;
    if (definition.text === "" || definition.text.includes("/")) this.unexpected();
    this.take();
    this.expect(")", definition);
    this.reachCommand();
    return definition.add(this.anyCommand());
  }

  private compoundCommand(): Node | null {
    if (this.sees("(")) return this.subshell();
    if (this.sees("{")) return this.enclosed(this.opening(Kind.Sequence), "}").first;
    if (this.sees("if")) return this.ifCommand();
    if (this.sees("while")) return this.loop(Kind.While);
    if (this.sees("until")) return this.loop(Kind.Until);
    if (this.sees("for")) return this.forCommand();
    return this.sees("case") ? this.caseCommand() : null;
  }

  /** Takes the token that starts a command. */
  private opening(kind: Kind): Node {
    const node = this.command(kind);
    this.take();
    return node;
  }

  private enclosed(node: Node, closing: string): Node {
    node.add(this.list());
    this.expect(closing, node);
    return node;
  }

  private subshell(): Node {
    const start = this.start;
    if (this.looksLikeArithmetic()) this.refuseBash("the arithmetic command, (( )),");
    return this.withSource(this.enclosed(this.opening(Kind.Subshell), ")"), start);
  }

  /** Whether the parenthesis just read is one of two that also close together, around something other than a third. */
  private looksLikeArithmetic(): bool {
    const source = this.source;
    if (source.ahead(0) !== Char.OpenParenthesis || source.ahead(1) === Char.OpenParenthesis) return false;
    if (source.ahead(-2) === Char.OpenParenthesis) return false;
    let distance = 1;
    for (let depth = 1; depth > 0 && source.ahead(distance) !== Char.End; )
      depth += nestingOf(source.ahead(distance++));
    return source.ahead(distance) === Char.CloseParenthesis;
  }

  private ifCommand(): Node {
    const node = this.opening(Kind.If);
    do this.enclosed(node, "then").add(this.list());
    while (this.accept("elif"));
    if (this.accept("else")) node.add(this.list());
    this.expect("fi", node);
    return node;
  }

  private loop(kind: Kind): Node {
    return this.enclosed(this.enclosed(this.opening(kind), "do"), "done");
  }

  private forCommand(): Node {
    const node = this.opening(Kind.For);
    if (this.sees("(")) this.refuseBash("for (( ))");
    if (this.peek() !== Token.Word || !isName(this.text)) this.unexpected("a variable's name");
    node.text = this.expectWord().literal;
    this.skipNewlines();
    if (this.accept("in")) {
      while (this.peek() === Token.Word) node.add(this.expectWord());
    } else {
      node.add(new Node(Kind.Parameter, "@")).first.isQuoted = true;
    }
    this.accept(";");
    this.skipNewlines();
    this.expect("do", node);
    return this.enclosed(node, "done");
  }

  private caseCommand(): Node {
    const node = this.opening(Kind.Case).add(this.expectWord());
    this.skipNewlines();
    this.expect("in", node);
    do this.skipNewlines();
    while (!this.sees("esac") && this.peek() !== Token.End && this.clause(node));
    this.expect("esac", node);
    return node;
  }

  /** Returns whether another may follow. */
  private clause(parent: Node): bool {
    const node = this.command(Kind.Clause);
    this.accept("(");
    do node.add(this.expectWord());
    while (this.accept("|"));
    if (this.sees("(")) this.refuseBash("an extended pattern");
    this.expect(")", node);
    parent.add(node.add(this.list(true)));
    node.variant = i32(this.sees(";&"));
    return this.accept(";;") || this.accept(";&");
  }
}
