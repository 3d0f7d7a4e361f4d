// termios, with Linux's values. Flags that are not named here are stored, and mean nothing on a pseudo-terminal.
export const ISTRIP = 0o40;
export const INLCR = 0o100;
export const IGNCR = 0o200;
export const ICRNL = 0o400;
export const IXON = 0o2000;
export const IXANY = 0o4000;
export const IUTF8 = 0o40000;

export const OPOST = 0o1;
export const ONLCR = 0o4;
export const OCRNL = 0o10;

export const ISIG = 0o1;
export const ICANON = 0o2;
export const ECHO = 0o10;
export const ECHOE = 0o20;
export const ECHOK = 0o40;
export const ECHONL = 0o100;
export const NOFLSH = 0o200;
export const TOSTOP = 0o400;
export const ECHOCTL = 0o1000;
export const ECHOKE = 0o4000;
export const IEXTEN = 0o100000;

export const VINTR = 0;
export const VQUIT = 1;
export const VERASE = 2;
export const VKILL = 3;
export const VEOF = 4;
export const VTIME = 5;
export const VMIN = 6;
export const VSTART = 8;
export const VSTOP = 9;
export const VSUSP = 10;
export const VEOL = 11;
export const VREPRINT = 12;
export const VWERASE = 14;
export const VLNEXT = 15;
export const VEOL2 = 16;
export const CONTROL_CHARACTER_COUNT = 32;

export interface Settings {
  readonly input: number;
  readonly output: number;
  readonly control: number;
  readonly local: number;
  /** By the V constants. 0 turns one off. */
  readonly characters: Uint8Array;
}

export interface WindowSize {
  readonly rows: number;
  readonly cols: number;
}

const B38400_CS8_CREAD = 0o277;

export function defaultSettings(): Settings {
  const characters = new Uint8Array(CONTROL_CHARACTER_COUNT);
  const keys = { C: VINTR, "\\": VQUIT, "?": VERASE, U: VKILL, D: VEOF, Q: VSTART, S: VSTOP, Z: VSUSP };
  for (const [key, index] of Object.entries({ ...keys, R: VREPRINT, W: VWERASE, V: VLNEXT })) {
    characters[index] = key.charCodeAt(0) ^ 0x40;
  }
  characters[VMIN] = 1;
  return {
    input: ICRNL | IXON | IUTF8,
    output: OPOST | ONLCR,
    control: B38400_CS8_CREAD,
    local: ISIG | ICANON | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE | IEXTEN,
    characters,
  };
}
