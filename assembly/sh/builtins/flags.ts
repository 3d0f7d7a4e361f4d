import { toCount } from "../characters";
import { refuse } from "../report";
import { shell } from "../state";

/** The options of a built-in. Unlike a utility's, a mistake in them must not end the process. */
export class Flags {
  /** In the order given. */
  letters: string = "";
  operands: string[] = [];
  /** Each letter that took a value, with the value after it. The latest is first. */
  private readonly values: string[] = [];

  /** In `known`, a colon follows a letter that takes a value. Null, and failing, after a mistake. */
  static parse(args: string[], known: string, hasNegativeOperands: bool = false): Flags | null {
    const flags = new Flags();
    let next = 1;
    while (next < args.length && args[next].length > 1 && args[next].startsWith("-") && !shell.unwinding) {
      if (hasNegativeOperands && toCount(args[next].substring(1)) >= 0) break;
      if (args[next++] === "--") break;
      next = flags.parseCluster(args, next, known);
    }
    flags.operands = args.slice(next);
    return shell.unwinding ? null : flags;
  }

  has(letter: string): bool {
    return this.letters.includes(letter);
  }

  value(letter: string): string {
    for (let index = 0; index < this.values.length; index++) {
      if (this.values[index].startsWith(letter)) return this.values[index].substring(1);
    }
    return "";
  }

  /** Whether `letter` came, and after any `rival`. */
  prefers(letter: string, rival: string): bool {
    return this.letters.lastIndexOf(letter) > this.letters.lastIndexOf(rival);
  }

  private parseCluster(args: string[], next: i32, known: string): i32 {
    const word = args[next - 1];
    for (let at = 1; at < word.length; at++) {
      const letter = word.charAt(at);
      if (letter === ":" || !known.includes(letter)) refuse(`invalid option -${letter}`);
      this.letters += letter;
      if (!known.includes(`${letter}:`)) continue;
      const isAttached = at + 1 < word.length;
      if (isAttached || next < args.length) this.values.unshift(isAttached ? word.substring(at) : letter + args[next]);
      else refuse(`option -${letter} needs a value`);
      return isAttached ? next : next + 1;
    }
    return next;
  }
}

/** The arguments of a built-in that has no options. */
export function operandsOf(args: string[]): string[] {
  return args.slice(args.length > 1 && args[1] === "--" ? 2 : 1);
}

/** The first operand as a number, or `fallback` if there is none. It fails if that is below `least`. */
export function countOperand(args: string[], fallback: i32, least: i32 = 0): i32 {
  const operands = operandsOf(args);
  const count = operands.length > 0 ? toCount(operands[0]) : fallback;
  if (count < least) refuse(`invalid number '${operands[0]}'`);
  return count;
}
