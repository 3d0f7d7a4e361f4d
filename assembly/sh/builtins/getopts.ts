import { toCount } from "../characters";
import { refuse, warn } from "../report";
import { shell } from "../state";
import { characterAt } from "../text";
import { assign, settingOf, variable } from "../variables";
import { namedVariable } from "./variables";

export function getopts(args: string[]): i32 {
  if (args.length < 3) return refuse("usage: getopts OPTIONS NAME [ARGUMENT...]");
  const target = namedVariable(args[2]);
  if (!target) return shell.status;
  const scanner = new OptionScanner(args.length > 3 ? args.slice(3) : shell.parameters.all());
  const letter = scanner.nextLetter();
  variable("OPTARG").unset();
  target.assign(letter === "" ? "?" : scanner.interpret(letter, args[1]));
  scanner.savePlace();
  return i32(letter === "");
}

class OptionScanner {
  private readonly words: string[];
  /** How many words have been started. */
  private used: i32 = max(toCount(settingOf("OPTIND")), 1) - 1;
  /** What is left of the last of them. */
  private rest: string = "";

  constructor(words: string[]) {
    this.words = words;
    const isInside = shell.optionVersion === variable("OPTIND").version && shell.optionOffset > 0;
    if (isInside && this.used > 0 && this.used <= words.length)
      this.rest = words[this.used - 1].slice(-shell.optionOffset);
  }

  /** "" after the last option. */
  nextLetter(): string {
    if (this.rest === "") {
      const word = this.used < this.words.length ? this.words[this.used] : "";
      if (word.length < 2 || !word.startsWith("-")) return "";
      this.used++;
      this.rest = word === "--" ? "" : word.substring(1);
    }
    const letter = characterAt(this.rest, 0);
    this.rest = this.rest.substring(letter.length);
    return letter;
  }

  /** Sets OPTARG, and returns the value for the script's variable. */
  interpret(letter: string, known: string): string {
    const isKnown = letter !== ":" && known.includes(letter);
    if (isKnown && !known.includes(`${letter}:`)) return letter;
    if (isKnown && (this.rest !== "" || this.used < this.words.length)) {
      assign("OPTARG", this.rest !== "" ? this.rest : this.words[this.used++]);
      this.rest = "";
      return letter;
    }
    const isSilent = known.startsWith(":");
    if (isSilent) assign("OPTARG", letter);
    else warn(isKnown ? `option -${letter} needs a value` : `invalid option -${letter}`);
    return isSilent && isKnown ? ":" : "?";
  }

  savePlace(): void {
    assign("OPTIND", `${this.used + 1}`);
    shell.optionOffset = this.rest.length;
    shell.optionVersion = variable("OPTIND").version;
  }
}
