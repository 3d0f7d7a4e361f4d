// The parse tree. All nodes have the same fields, so the snapshot copies any tree without knowing the grammar.

import { Variable, variable } from "../variables";

/** Each comment says what the node's fields hold. A command's `number` is its line. */
export enum Kind {
  /** Assignments, words and redirections, in the order written. */
  Simple = 0,
  /** Commands. */
  Sequence = 1,
  /** Commands, with an And or an Or between each two. */
  AndOr = 2,
  And = 3,
  Or = 4,
  /** A command. */
  Not = 5,
  /** Two or more commands. This and the next two have their source as `text`, for `jobs` to show. */
  Pipeline = 6,
  /** A command. */
  Background = 7,
  /** A command. */
  Subshell = 8,
  /** A command, then redirections. */
  Redirected = 9,
  /** Pairs of a condition and a body, then perhaps the body for else. */
  If = 10,
  /** A condition and a body. */
  While = 11,
  Until = 12,
  /** `text` is the variable. Words, then the body. */
  For = 13,
  /** A word, then clauses. */
  Case = 14,
  /** Patterns, then the body. `variant` is 1 if it falls through. */
  Clause = 15,
  /** `text` is the name. The body. */
  Function = 16,
  /** Writes `text`. No script can say this: it feeds a pipe with more than the pipe holds. */
  Feed = 17,
  /** `text` is the variable. A word. */
  Assignment = 18,
  /** `variant` is a Redirect and `number` the descriptor. A word. */
  Redirection = 19,

  // The rest are words.

  Text = 20,
  /** Words that are joined. */
  Parts = 21,
  /** An argument of export or the like that has the form of an assignment, and so stays one field. A word. */
  Declaration = 22,
  /** `text` is the user. */
  Tilde = 23,
  /** `text` is the name, `variant` a Modifier, and `number` 1 if that has a colon. The modifier's word. */
  Parameter = 24,
  /** A command. */
  Substitution = 25,
  /** A word. */
  Arithmetic = 26,
  /** Fails with `text` as the message if it is ever expanded. */
  Invalid = 27,
  /** A value of a template. Texts, each of which is a field. */
  Value = 28,
}

export enum Redirect {
  Read = 0,
  Write = 1,
  Clobber = 2,
  Append = 3,
  ReadWrite = 4,
  Duplicate = 5,
  Document = 6,
}

export enum Modifier {
  None = 0,
  Length = 1,
  Default = 2,
  Assign = 3,
  Require = 4,
  Alternative = 5,
  ShortPrefix = 6,
  LongPrefix = 7,
  ShortSuffix = 8,
  LongSuffix = 9,
}

const NO_CHILDREN: Node[] = [];

export class Node {
  kind: Kind;
  variant: i32 = 0;
  number: i32 = 0;
  /** For a word. */
  isQuoted: bool = false;
  text: string;
  children: Node[] = NO_CHILDREN;
  private cachedVariable: Variable | null = null;

  constructor(kind: Kind, text: string = "") {
    this.kind = kind;
    this.text = text;
  }

  @inline get count(): i32 {
    return this.children.length;
  }

  get first(): Node {
    return this.children[0];
  }

  get last(): Node {
    return this.children[this.count - 1];
  }

  /** The one that `text` names. */
  get variable(): Variable {
    if (!this.cachedVariable) this.cachedVariable = variable(this.text);
    return <Variable>this.cachedVariable;
  }

  /** The text of a word that has no quoting and no expansion. Otherwise "". */
  get literal(): string {
    return this.kind === Kind.Text && !this.isQuoted ? this.text : "";
  }

  add(child: Node): Node {
    if (this.children === NO_CHILDREN) this.children = [child];
    else this.children.push(child);
    return this;
  }

  has(kind: Kind): bool {
    for (let index = 0; index < this.count; index++) if (this.children[index].kind === kind) return true;
    return false;
  }

  /** Its child, if it has just one. */
  simplified(): Node {
    return this.count === 1 ? this.first : this;
  }
}
