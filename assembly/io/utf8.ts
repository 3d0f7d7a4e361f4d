// UTF-8 without loss. A byte that is no part of a valid sequence stands as the lone surrogate U+DC00 + byte.

const ESCAPE = 0xdc00;

/** The most bytes that one UTF-16 unit becomes. */
export const MOST_BYTES_PER_UNIT = 3;

/** Writes `count` UTF-16 units as bytes. Returns the address after the last. */
export function encodeUnits(units: usize, count: i32, into: usize): usize {
  let at = into;
  for (let from = units, end = units + 2 * count; from < end; from += 2) {
    let code: u32 = load<u16>(from);
    if (code < 0x80 || code - (ESCAPE + 0x80) < 0x80) {
      store<u8>(at++, code);
      continue;
    }
    if ((code & 0xfc00) === 0xd800 && from + 2 < end && (load<u16>(from, 2) & 0xfc00) === 0xdc00) {
      from += 2;
      code = 0x10000 + ((code & 0x3ff) << 10) + (load<u16>(from) & 0x3ff);
    }
    const following: u32 = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    store<u8>(at++, (0xff80 >> following) | (code >> (6 * following)));
    for (let shift = 6 * <i32>following - 6; shift >= 0; shift -= 6) store<u8>(at++, 0x80 | ((code >> shift) & 0x3f));
  }
  return at;
}

/** The length of the character that starts at `at`: 1 for ASCII, and for a byte that starts no valid sequence. */
export function characterLength(at: usize, end: usize): i32 {
  const first: u32 = load<u8>(at);
  if (first < 0xc2 || first > 0xf4) return 1;
  const length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  if (end - at < <usize>length) return 1;
  // These bounds rule out overlong forms, surrogates, and what lies past U+10FFFF.
  const second: u32 = load<u8>(at, 1);
  if (second < (first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80)) return 1;
  if (second > (first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf)) return 1;
  for (let index = 2; index < length; index++) if ((load<u8>(at + index) & 0xc0) !== 0x80) return 1;
  return length;
}

/** The code point of a character whose length `characterLength` gave. */
export function codePointAt(at: usize, length: i32): i32 {
  const first: i32 = load<u8>(at);
  if (length === 1) return first < 0x80 ? first : ESCAPE + first;
  let code = first & (0x7f >> length);
  for (let index = 1; index < length; index++) code = (code << 6) | (load<u8>(at + index) & 0x3f);
  return code;
}

export function decode(bytes: usize, length: i32): string {
  const text = changetype<string>(__new(2 * length, idof<string>()));
  let to = changetype<usize>(text);
  for (let at = bytes, end = bytes + length; at < end; to += 2) {
    let code: i32 = load<u8>(at);
    if (code < 0x80) {
      at++;
    } else {
      const size = characterLength(at, end);
      code = codePointAt(at, size);
      at += size;
      if (code > 0xffff) {
        store<u16>(to, 0xd800 + ((code - 0x10000) >> 10));
        to += 2;
        code = 0xdc00 + (code & 0x3ff);
      }
    }
    store<u16>(to, code);
  }
  return text.substring(0, <i32>(to - changetype<usize>(text)) >> 1);
}
