import { isWhitespace } from "../characters";
import { characterAt } from "../text";
import { Variable, variable } from "../variables";

export const DEFAULT_IFS = " \t\n";

export enum Separator {
  None = 0,
  Whitespace = 1,
  Other = 2,
}

/** The characters of IFS. */
export class Separators {
  private readonly source: Variable = variable("IFS");
  private version: i32 = -1;
  private characters: string = "";
  // A bit for each ASCII character.
  private low: u64 = 0;
  private high: u64 = 0;

  /** What "$*" is joined with. */
  get first(): string {
    return characterAt(this.characters, 0);
  }

  classify(code: i32): Separator {
    if (code > 0x7f) return this.characters.includes(String.fromCodePoint(code)) ? Separator.Other : Separator.None;
    if ((((code < 64 ? this.low : this.high) >> code) & 1) === 0) return Separator.None;
    return isWhitespace(code) ? Separator.Whitespace : Separator.Other;
  }

  refresh(): Separators {
    if (this.version === this.source.version) return this;
    this.version = this.source.version;
    this.characters = this.source.valueOr(DEFAULT_IFS);
    this.low = this.high = 0;
    for (let at = 0; at < this.characters.length; at++) {
      const code = this.characters.charCodeAt(at);
      if (code < 64) this.low |= (<u64>1) << code;
      else if (code < 128) this.high |= (<u64>1) << code;
    }
    return this;
  }
}

let instance: Separators | null = null;

export function separators(): Separators {
  if (!instance) instance = new Separators();
  return (<Separators>instance).refresh();
}
