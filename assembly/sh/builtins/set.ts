import { bashOnly, fail, print, refuse } from "../report";
import { updateJobControl } from "../run/terminal";
import { OPTION_LETTERS, OPTION_NAMES, Option, Parameters, shell } from "../state";
import { countOperand } from "./flags";
import { listVariables } from "./variables";

const NAME_WIDTH = 16;
const BASH_OPTIONS = " E T errtrace functrace braceexpand histexpand physical ";

/** Applies options, as both `set` and the command line give them. */
export class OptionReader {
  /** The index of the first operand. */
  next: i32 = 1;
  /** Whether "--" ended them. */
  isDelimited: bool = false;
  /** Those of `ownLetters` that came. */
  found: string = "";
  private readonly args: string[];
  private mentioned: i32 = 0;

  /** `ownLetters` are left to the caller. */
  constructor(args: string[], ownLetters: string) {
    this.args = args;
    while (this.next < args.length && !this.isDelimited && !shell.unwinding) {
      const word = args[this.next];
      if (!word.startsWith("-") && !word.startsWith("+")) break;
      this.next++;
      this.isDelimited = word === "--";
      if (word === "-") {
        shell.setOption(Option.Verbose | Option.XTrace, false);
        break;
      }
      if (word.startsWith("--") && !this.isDelimited) this.reject(word, word);
      else if (!this.isDelimited) this.readCluster(word, ownLetters);
    }
  }

  turnedOff(option: Option): bool {
    return (this.mentioned & option) !== 0 && !shell.has(option);
  }

  private readCluster(word: string, ownLetters: string): void {
    const sign = word.charAt(0);
    for (let at = 1; at < word.length; at++) {
      const letter = word.charAt(at);
      if (ownLetters.includes(letter)) this.found += letter;
      else if (letter !== "o") this.apply(OPTION_LETTERS.indexOf(letter), sign, letter);
      else if (this.next === this.args.length) listOptions(sign === "+");
      else this.apply(OPTION_NAMES.indexOf(this.args[this.next]), `${sign}o `, this.args[this.next++]);
    }
  }

  private apply(bit: i32, prefix: string, name: string): void {
    if (bit < 0) this.reject(prefix + name, name);
    else shell.setOption(1 << bit, prefix.startsWith("-"));
    this.mentioned |= 1 << bit;
  }

  private reject(spelling: string, name: string): void {
    const subject = this.args[0] === "set" ? "set: " : "";
    fail(subject + (BASH_OPTIONS.includes(` ${name} `) ? bashOnly(spelling) : `invalid option ${spelling}`));
  }
}

function listOptions(asCommands: bool): void {
  for (let bit = 0; bit < OPTION_NAMES.length; bit++) {
    const name = OPTION_NAMES[bit];
    const isOn = shell.has(1 << bit);
    print(asCommands ? `set ${isOn ? "-" : "+"}o ${name}` : name.padEnd(NAME_WIDTH) + (isOn ? "on" : "off"));
  }
}

export function set(args: string[]): i32 {
  if (args.length === 1) return listVariables("", 0);
  const hadJobControl = shell.has(Option.Monitor);
  const reader = new OptionReader(args, "");
  if (shell.has(Option.Monitor) !== hadJobControl) updateJobControl();
  const hasOperands = reader.isDelimited || reader.next < args.length;
  if (hasOperands && !shell.unwinding) shell.parameters = new Parameters(args, reader.next);
  return 0;
}

export function shift(args: string[]): i32 {
  const count = countOperand(args, 1);
  if (count > shell.parameters.count) return refuse(`cannot shift ${count} of ${shell.parameters.count} parameters`);
  shell.parameters.shift(max(count, 0));
  return 0;
}
