import { CharacterSet } from "./character-set";
import { ASCII_END, toUpper } from "./characters";
import { IGNORE_CASE } from "./flags";
import { Op, Program } from "./program";

/** The column of every byte past ASCII. It is never filled in, since such a byte is only part of a character. */
const WIDE_COLUMN = 0;
export const EDGE_COLUMN = 1;

/** Gives each byte a column of the transition table. Neighbours that the program cannot tell apart share one. */
export class Columns {
  readonly ofByte: StaticArray<u8> = new StaticArray<u8>(256);
  count: i32 = EDGE_COLUMN + 1;
  /** A bit for each ASCII character that starts a column. */
  private low: u64 = 1;
  private high: u64 = 0;

  constructor(program: Program) {
    for (let index = 0; index < program.sets.length; index++) this.separateSet(program.sets[index]);
    for (let pc = 0; pc < program.length; pc++) {
      if (program.op(pc) !== Op.Character) continue;
      this.separate(program.argument(pc));
      if (program.flags & IGNORE_CASE) this.separate(toUpper(program.argument(pc)));
    }
    for (let code = 0; code < ASCII_END; code++) {
      const startsColumn = (((code < 64 ? this.low : this.high) >> code) & 1) !== 0;
      if (startsColumn || program.sideOf(code) !== program.sideOf(code - 1)) this.count++;
      this.ofByte[code] = <u8>(this.count - 1);
    }
    this.ofByte.fill(<u8>WIDE_COLUMN, ASCII_END);
  }

  private separateSet(set: CharacterSet): void {
    this.separateMembers(set.low, set.high);
  }

  private separate(code: i32): void {
    const bit = (<u64>1) << code;
    if (code < ASCII_END) this.separateMembers(code < 64 ? bit : 0, code < 64 ? 0 : bit);
  }

  private separateMembers(low: u64, high: u64): void {
    this.low |= low ^ (low << 1);
    this.high |= high ^ ((high << 1) | (low >> 63));
  }
}
