export function isLetter(code: i32): bool {
  return <u32>((code | 0x20) - 0x61) < 26;
}

export function lowerAscii(text: string): string {
  return flipCase(text, 0x41);
}

export function upperAscii(text: string): string {
  return flipCase(text, 0x61);
}

/** The standard library's case tables would cost more than most utilities weigh. */
function flipCase(text: string, letterA: i32): string {
  const codes = new Array<i32>(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    codes[at] = <u32>(code - letterA) < 26 ? code ^ 0x20 : code;
  }
  return String.fromCharCodes(codes);
}

/** Reads a short text, such as a date or a mode, from left to right. */
export class Scanner {
  readonly text: string;
  at: i32 = 0;

  constructor(text: string) {
    this.text = text;
  }

  get ended(): bool {
    return this.at >= this.text.length;
  }

  /** -1 at the end. */
  get code(): i32 {
    return this.text.charCodeAt(this.at);
  }

  /** "" at the end. */
  next(): string {
    return this.ended ? "" : this.text.charAt(this.at++);
  }

  /** Takes the next character if it is one of these. Otherwise "". */
  oneOf(characters: string): string {
    return !this.ended && characters.includes(this.text.charAt(this.at)) ? this.next() : "";
  }

  accept(characters: string): bool {
    return this.oneOf(characters) !== "";
  }

  /** The longest run of these characters. */
  run(characters: string): string {
    const start = this.at;
    while (this.accept(characters));
    return this.text.substring(start, this.at);
  }

  letters(): string {
    const start = this.at;
    while (isLetter(this.code)) this.at++;
    return this.text.substring(start, this.at);
  }

  /** Up to the next of these characters, which is left unread, or to the end. */
  until(stops: string): string {
    const start = this.at;
    while (!this.ended && !stops.includes(this.text.charAt(this.at))) this.at++;
    return this.text.substring(start, this.at);
  }

  /** -1 if there is no digit. One that is too large becomes i64.MAX_VALUE. */
  number(radix: i32 = 10, mostDigits: i32 = i32.MAX_VALUE): i64 {
    let value: i64 = 0;
    let count = 0;
    for (; count < mostDigits && <u32>(this.code - 0x30) < <u32>radix; count++, this.at++) {
      const digit = this.code - 0x30;
      value = value > (i64.MAX_VALUE - digit) / radix ? i64.MAX_VALUE : value * radix + digit;
    }
    return count > 0 ? value : -1;
  }
}
