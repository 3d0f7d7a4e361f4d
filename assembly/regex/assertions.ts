// An assertion is a truth table: four bits for each kind of character before a place, one for each kind after it.

export enum Side {
  /** The start or the end of the text. */
  Edge = 0,
  LineBreak = 1,
  Word = 2,
  Other = 3,
}

export const SIDES = 4;

export const TEXT_START = 0x000f;
export const TEXT_END = 0x1111;
export const LINE_START = 0x00ff;
export const LINE_END = 0x3333;
const ALWAYS = 0xffff;
const AFTER_WORD = 0x0f00;
const BEFORE_WORD = 0x4444;
export const NOT_AFTER_WORD = ALWAYS ^ AFTER_WORD;
export const NOT_BEFORE_WORD = ALWAYS ^ BEFORE_WORD;
export const WORD_START = NOT_AFTER_WORD & BEFORE_WORD;
export const WORD_END = AFTER_WORD & NOT_BEFORE_WORD;
export const WORD_BOUNDARY = WORD_START | WORD_END;
export const NO_WORD_BOUNDARY = ALWAYS ^ WORD_BOUNDARY;

/** The bit of an assertion that says whether it holds between these two. */
export function placeBetween(before: Side, after: Side): i32 {
  return 1 << (SIDES * before + after);
}
