// The names that stty has for the parts of a Termios. The values are Linux's.

import { Termios } from "forkless";

/** In the order of a Termios. */
export const FLAG_WORDS = 4;
export const INPUT = 0;
export const OUTPUT = 1;
export const CONTROL = 2;
export const LOCAL = 3;

/** For each word of flags, the name of each bit from the lowest up. A dot is a bit with no name of its own. */
const FLAG_NAMES: StaticArray<string> = [
  "ignbrk brkint ignpar parmrk inpck istrip inlcr igncr icrnl iuclc ixon ixany ixoff imaxbel iutf8",
  "opost olcuc onlcr ocrnl onocr onlret ofill ofdel",
  ". . . . . . cstopb cread parenb parodd hupcl clocal",
  "isig icanon xcase echo echoe echok echonl noflsh tostop echoctl echoprt echoke flusho . . iexten extproc",
];

const CHARACTER_NAMES = "intr quit erase kill eof time min swtch start stop susp eol rprnt discard werase lnext eol2";
/** By their codes, which are the lowest four bits of the control flags. */
const SPEEDS = "0 50 75 110 134 150 200 300 600 1200 1800 2400 4800 9600 19200 38400";
export const SPEED_MASK = 0o17;
export const SIZE_MASK = 0o60;
export const SIZE_SHIFT = 4;
export const SMALLEST_SIZE = 5;

const DEFAULT_KEYS = "intr ^C quit ^\\ erase ^? kill ^U eof ^D eol ^- eol2 ^- swtch ^- start ^Q stop ^S susp ^Z";
const SANE_INPUT = "-ignbrk -brkint -inlcr -igncr icrnl -iuclc ixon -ixany -ixoff -imaxbel -istrip iutf8";
const SANE_OUTPUT = "opost -olcuc onlcr -ocrnl -onocr -onlret -ofill -ofdel cread";
const SANE_LOCAL = "isig icanon iexten echo echoe echok -echonl -noflsh -xcase -tostop -echoprt echoctl echoke";
const RAW_INPUT =
  "-ignbrk -brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr -icrnl -ixon -ixoff -iuclc -ixany -imaxbel";

export function flagNames(word: i32): string[] {
  return FLAG_NAMES[word].split(" ");
}

/** By their places in `c_cc`. */
export function characterNames(): string[] {
  return CHARACTER_NAMES.split(" ");
}

export function speeds(): string[] {
  return SPEEDS.split(" ");
}

export function flagsOf(settings: Termios, word: i32): i32 {
  return load<i32>(changetype<usize>(settings) + 4 * word);
}

export function setFlags(settings: Termios, word: i32, mask: i32, value: i32): void {
  store<i32>(changetype<usize>(settings) + 4 * word, (flagsOf(settings, word) & ~mask) | (value & mask));
}

/** The settings that a word stands for, or "" if it is not one of those that stand for several. */
export function expansionOf(word: string): string {
  if (word === "sane") {
    return `${SANE_INPUT} ${SANE_OUTPUT} ${SANE_LOCAL} ${DEFAULT_KEYS} rprnt ^R werase ^W lnext ^V discard ^- min 1 time 0`;
  }
  if (word === "raw" || word === "-cooked") return `${RAW_INPUT} -opost -isig -icanon -xcase min 1 time 0`;
  if (word === "-raw" || word === "cooked") return "icrnl ixon opost isig icanon";
  if (word === "cbreak" || word === "-cbreak") return word === "cbreak" ? "-icanon" : "icanon";
  if (word === "nl" || word === "-nl")
    return word === "nl" ? "-icrnl -onlcr" : "icrnl -inlcr -igncr onlcr -ocrnl -onlret";
  if (word === "evenp" || word === "parity" || word === "oddp") return `parenb ${word === "oddp" ? "" : "-"}parodd cs7`;
  if (word === "-evenp" || word === "-parity" || word === "-oddp") return "-parenb cs8";
  if (word === "hup" || word === "-hup") return `${word}cl`;
  return word === "ek" ? "erase ^? kill ^U" : "";
}
