// Command-line options, in the manner of GNU's getopt_long.

import { stdout } from "forkless";
import { dieOfUsage, finish } from "./diagnostics";

/** One use of an option. */
export class Option {
  /** The first of its names in the specification. */
  name: string = "";
  value: string = "";
}

export class Options {
  /** In the order of the command line. */
  readonly given: Option[] = [];
  readonly operands: string[] = [];

  has(name: string): bool {
    return this.lastOf([name]) !== "";
  }

  /** The value of its last use. */
  value(name: string, fallback: string = ""): string {
    const values = this.values(name);
    return values.length > 0 ? values[values.length - 1] : fallback;
  }

  values(name: string): string[] {
    const values: string[] = [];
    for (let index = 0; index < this.given.length; index++) {
      if (this.given[index].name === name) values.push(this.given[index].value);
    }
    return values;
  }

  /** Which of several options that override one another came last, or "". */
  lastOf(names: string[]): string {
    for (let index = this.given.length - 1; index >= 0; index--) {
      if (names.includes(this.given[index].name)) return this.given[index].name;
    }
    return "";
  }

  /** Ends the program unless there are this many operands. */
  expectOperands(least: i32, most: i32 = i32.MAX_VALUE): void {
    if (this.operands.length < least) dieOfUsage("missing operand");
    if (this.operands.length > most) dieOfUsage(`extra operand '${this.operands[most]}'`);
  }
}

class Declaration {
  names: string[] = [];
  needsValue: bool = false;
  allowsValue: bool = false;
}

/**
 * `specification` has a word for each option, with its names: "n,lines: q,quiet,silent color::". One colon means that
 * it takes a value, and two that it may. A first word of "+" ends the options at the first operand. --help prints
 * `help`, and a mistake ends the program.
 */
export function parseOptions(args: string[], help: string, specification: string = ""): Options {
  return new Parser(args, help, specification).parse();
}

export function showHelp(help: string): void {
  stdout.writeLine(help);
  finish(0);
}

class Parser {
  private readonly options: Options = new Options();
  private readonly args: string[];
  private readonly help: string;
  private readonly specification: string;
  private declared: Declaration[] | null = null;
  private next: i32 = 1;

  constructor(args: string[], help: string, specification: string) {
    this.args = args;
    this.help = help;
    this.specification = specification;
  }

  parse(): Options {
    for (let ended = false; this.next < this.args.length; ) {
      const word = this.args[this.next++];
      if (ended || word.length < 2 || !word.startsWith("-")) {
        this.options.operands.push(word);
        if (this.specification.startsWith("+")) ended = true;
      } else if (word === "--") {
        ended = true;
      } else if (word.startsWith("--")) {
        this.parseLong(word);
      } else {
        this.parseCluster(word);
      }
    }
    return this.options;
  }

  /** Made when first needed, since most commands have no options. */
  private get declarations(): Declaration[] {
    if (!this.declared) this.declared = `${this.specification} help`.split(" ").map<Declaration>(toDeclaration);
    return <Declaration[]>this.declared;
  }

  private parseCluster(word: string): void {
    for (let at = 1; at < word.length; at++) {
      const letter = word.charAt(at);
      const matches = this.matching(letter, false);
      if (matches.length === 0) dieOfUsage(`invalid option -- '${letter}'`);
      const takesRest = matches[0].allowsValue && at + 1 < word.length;
      this.add(matches[0], takesRest ? word.substring(at + 1) : null, `-${letter}`);
      if (takesRest) return;
    }
  }

  private parseLong(word: string): void {
    const equals = word.indexOf("=");
    const spelling = equals < 0 ? word : word.substring(0, equals);
    const matches = this.matching(spelling.substring(2), true);
    if (matches.length === 0) dieOfUsage(`unrecognized option '${word}'`);
    if (matches.length > 1) dieOfUsage(`option '${spelling}' is ambiguous`);
    if (equals >= 0 && !matches[0].allowsValue) dieOfUsage(`option '${spelling}' doesn't allow an argument`);
    if (matches[0].names[0] === "help") showHelp(this.help);
    this.add(matches[0], equals < 0 ? null : word.substring(equals + 1), spelling);
  }

  /** The option with exactly this name or, failing that, the long ones that it abbreviates. */
  private matching(name: string, isLong: bool): Declaration[] {
    const abbreviated: Declaration[] = [];
    for (let all = this.declarations, index = 0; index < all.length; index++) {
      for (let names = all[index].names, at = 0; at < names.length; at++) {
        if (names[at].length > 1 !== isLong || !names[at].startsWith(name)) continue;
        if (names[at] === name) return [all[index]];
        if (!abbreviated.includes(all[index])) abbreviated.push(all[index]);
      }
    }
    return abbreviated;
  }

  private add(declaration: Declaration, attached: string | null, spelling: string): void {
    let value = attached === null ? "" : attached;
    if (attached === null && declaration.needsValue) {
      if (this.next === this.args.length) dieOfUsage(`option '${spelling}' requires an argument`);
      value = this.args[this.next++];
    }
    this.options.given.push({ name: declaration.names[0], value });
  }
}

function toDeclaration(word: string, _index: i32, _words: string[]): Declaration {
  const colon = word.indexOf(":");
  const names = word === "+" ? "" : colon < 0 ? word : word.substring(0, colon);
  return { names: names.split(","), needsValue: colon >= 0 && !word.endsWith("::"), allowsValue: colon >= 0 };
}
