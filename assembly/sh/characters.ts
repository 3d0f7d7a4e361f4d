export enum Char {
  End = -1,
  Nul = 0,
  Tab = 0x09,
  Newline = 0x0a,
  Return = 0x0d,
  Escape = 0x1b,
  Space = 0x20,
  Bang = 0x21,
  DoubleQuote = 0x22,
  Hash = 0x23,
  Dollar = 0x24,
  Percent = 0x25,
  Ampersand = 0x26,
  Quote = 0x27,
  OpenParenthesis = 0x28,
  CloseParenthesis = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Minus = 0x2d,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  Semicolon = 0x3b,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  At = 0x40,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Caret = 0x5e,
  Underscore = 0x5f,
  Backquote = 0x60,
  OpenBrace = 0x7b,
  Bar = 0x7c,
  CloseBrace = 0x7d,
  Tilde = 0x7e,
}

export function isDigit(code: i32): bool {
  return <u32>(code - Char.Zero) < 10;
}

export function startsName(code: i32): bool {
  return <u32>((code | 0x20) - 0x61) < 26 || code === Char.Underscore;
}

export function continuesName(code: i32): bool {
  return startsName(code) || isDigit(code);
}

export function isBlank(code: i32): bool {
  return code === Char.Space || code === Char.Tab;
}

export function isWhitespace(code: i32): bool {
  return isBlank(code) || code === Char.Newline;
}

export function startsOperator(code: i32): bool {
  if (code === Char.Ampersand || code === Char.Bar || code === Char.Semicolon) return true;
  return code === Char.Less || code === Char.Greater || code === Char.OpenParenthesis || code === Char.CloseParenthesis;
}

export function isOneOf(code: i32, characters: string): bool {
  for (let at = 0; at < characters.length; at++) if (characters.charCodeAt(at) === code) return true;
  return false;
}

/** The index after the name that starts at `from`, which is `from` if none does. */
export function endOfName(text: string, from: i32 = 0): i32 {
  let end = from;
  if (startsName(text.charCodeAt(end))) while (continuesName(text.charCodeAt(end))) end++;
  return end;
}

export function isName(text: string): bool {
  return text.length > 0 && endOfName(text) === text.length;
}

/** The value of a string of decimal digits, up to i32.MAX_VALUE. -1 for anything else. */
export function toCount(text: string): i32 {
  let value: i64 = 0;
  for (let at = 0; at < text.length; at++) {
    if (!isDigit(text.charCodeAt(at))) return -1;
    value = min<i64>(10 * value + text.charCodeAt(at) - Char.Zero, i32.MAX_VALUE);
  }
  return text.length > 0 ? <i32>value : -1;
}
