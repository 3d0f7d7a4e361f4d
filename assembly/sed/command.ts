import { Bytes, Reader } from "forkless";
import { Regex } from "../regex";
import { Output } from "./output";
import { Substitution } from "./substitution";
import { Transliteration } from "./transliteration";

/** The letters of the commands, in the order of Action. */
export const LETTERS = "{}:=abcdDFgGhHilnNpPqQrRstTwWxyz";

export enum Action {
  Block = 0,
  EndOfBlock = 1,
  Label = 2,
  PrintNumber = 3,
  Append = 4,
  Branch = 5,
  Change = 6,
  Delete = 7,
  DeleteFirst = 8,
  PrintName = 9,
  Get = 10,
  GetMore = 11,
  Hold = 12,
  HoldMore = 13,
  Insert = 14,
  List = 15,
  Next = 16,
  NextMore = 17,
  Print = 18,
  PrintFirst = 19,
  Quit = 20,
  QuitSilently = 21,
  ReadFile = 22,
  ReadLine = 23,
  Substitute = 24,
  BranchIfChanged = 25,
  BranchIfUnchanged = 26,
  Write = 27,
  WriteFirst = 28,
  Exchange = 29,
  Transliterate = 30,
  Clear = 31,
}

export enum AddressKind {
  Line = 0,
  Last = 1,
  Pattern = 2,
  /** first~step */
  Every = 3,
  /** These two only end a range: +N and ~N. */
  Following = 4,
  Multiple = 5,
}

export class Address {
  kind: AddressKind = AddressKind.Line;
  number: i64 = 0;
  step: i64 = 0;
  /** Null stands for the last one that was used. */
  regex: Regex | null = null;
}

export enum RangeState {
  Waiting = 0,
  Inside = 1,
  /** It has been left at least once. */
  Over = 2,
}

export class Command {
  action: Action = Action.Label;
  first: Address | null = null;
  last: Address | null = null;
  isNegated: bool = false;
  range: RangeState = RangeState.Waiting;
  /** The line at which the range that it is inside ends, unless a match ends it. */
  lastLine: i64 = 0;
  /** The index to go to, the width for l, or the status for q. */
  number: i32 = -1;
  /** A label, or the name of a file. */
  name: string = "";
  text: Bytes | null = null;
  output: Output | null = null;
  input: Reader | null = null;
  substitution: Substitution | null = null;
  transliteration: Transliteration | null = null;

  /** "0,/x/" is inside its range before the first line, so that the first line can end it. */
  resetRange(): void {
    const first = this.first;
    this.range =
      first && first.kind === AddressKind.Line && first.number === 0 ? RangeState.Inside : RangeState.Waiting;
  }
}
