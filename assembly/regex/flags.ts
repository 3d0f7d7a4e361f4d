/** Extended syntax, and not basic. */
export const EXTENDED = 1;
export const IGNORE_CASE = 2;
/** C's escapes, in brackets too. \b is a backspace, \y a word boundary, and there are no back-references. */
export const AWK_ESCAPES = 4;
/** \n, \t and the like, \cX, \dNNN, \oNNN and \xHH, in brackets too. */
export const SED_ESCAPES = 8;
/** No character is special. */
export const FIXED = 16;
/** As egrep has it: a "{" or ")" that is out of place is itself, and an operator may have nothing to repeat. */
export const LENIENT = 32;
/** ^ and $ match at the ends of each line, and neither "." nor "[^a]" matches the end of one. */
export const MULTILINE = 64;
/** With MULTILINE: lines end in NUL. */
export const NUL_LINES = 128;
/** Every byte is a character, as in the C locale. */
export const SINGLE_BYTES = 256;
/** A match has no letter, digit or underscore on either side. */
export const WHOLE_WORDS = 512;
/** A match is all of the text. */
export const WHOLE_TEXT = 1024;
/** A match begins where the text does. */
export const AT_START = 2048;

export function lineSeparator(flags: i32): i32 {
  return flags & NUL_LINES ? 0 : 0x0a;
}
