import {
  ICANON,
  NCCS,
  O_NOCTTY,
  O_NONBLOCK,
  O_RDONLY,
  open,
  STDIN_FILENO,
  stdout,
  TCSADRAIN,
  Termios,
  tcgetattr,
  tcgetwinsize,
  tcsetattr,
  tcsetwinsize,
  VMIN,
  VTIME,
  WindowSize,
} from "forkless";
import { caretNotation, DELETE } from "../../lib/characters";
import { parseDigits } from "../../lib/counts";
import { dieErrno, dieOfUsage } from "../../lib/diagnostics";
import { showHelp } from "../../lib/options";
import {
  CONTROL,
  characterNames,
  expansionOf,
  FLAG_WORDS,
  flagNames,
  flagsOf,
  SIZE_MASK,
  SIZE_SHIFT,
  SMALLEST_SIZE,
  SPEED_MASK,
  setFlags,
  speeds,
} from "../../lib/terminal-modes";

const HELP = `usage: stty [-F DEVICE] [-a | -g | SETTING...]
Change the settings of the terminal that is stdin. With no SETTING, print those that are not as "sane" has them.

  -a, --all          print all settings
  -g, --save         print them as one word that can be given back as a SETTING
  -F, --file DEVICE  use this terminal

  [-]FLAG            turn on, or off, a flag that -a lists, such as echo, icanon or isig
  KEY CHARACTER      set a key that -a lists, such as intr, to a character, ^X, or undef
  min N, time N      without icanon, a read waits for N bytes, or N tenths of a second
  rows N, cols N     set the size; "size" prints it
  SPEED, cs5 ... cs8 set the speed, which "speed" prints, or the bits of a character
  sane, [-]raw, [-]cooked, [-]cbreak, [-]nl, [-]evenp, [-]oddp, ek
                     set several at once`;

const DISABLED = 0;
const CONTROL_BITS = 0x1f;

/** Settings such as -echo look like options, so it has to take its arguments apart itself. */
export function main(args: string[]): i32 {
  const words: string[] = [];
  let device = "";
  let listing = "";
  for (let index = 1; index < args.length; index++) {
    const word = args[index];
    if (word === "--help") showHelp(HELP);
    else if (word === "-a" || word === "--all") listing += "a";
    else if (word === "-g" || word === "--save") listing += "g";
    else if ((word === "-F" || word === "--file") && index + 1 < args.length) device = args[++index];
    else if (word.startsWith("--file=")) device = word.substring("--file=".length);
    else if (word.startsWith("--") && word !== "--") dieOfUsage(`unrecognized option '${word}'`);
    else if (word !== "--") words.push(word);
  }
  if (listing.length + min(words.length, 1) > 1) dieOfUsage("-a, -g and settings cannot be used together");
  const terminal = new Terminal(device);
  if (words.length > 0) terminal.change(words);
  else if (listing === "g") terminal.printSaved();
  else terminal.print(listing === "a");
  return 0;
}

class Terminal {
  private readonly name: string;
  private readonly fd: i32;
  private settings: Termios = new Termios();
  private readonly size: WindowSize = new WindowSize();
  private isChanged: bool = false;

  constructor(device: string) {
    this.name = device === "" ? "standard input" : device;
    this.fd = device === "" ? STDIN_FILENO : open(device, O_RDONLY | O_NONBLOCK | O_NOCTTY);
    if (this.fd < 0 || tcgetattr(this.fd, this.settings) < 0 || tcgetwinsize(this.fd, this.size) < 0)
      dieErrno(this.name);
  }

  /** Changes nothing unless all the words are right. */
  change(words: string[]): void {
    this.apply(words);
    if (!this.isChanged) return;
    if (tcsetattr(this.fd, TCSADRAIN, this.settings) < 0 || tcsetwinsize(this.fd, this.size) < 0) dieErrno(this.name);
  }

  printSaved(): void {
    const numbers: i32[] = [];
    for (let word = 0; word < FLAG_WORDS; word++) numbers.push(flagsOf(this.settings, word));
    for (let index = 0; index < NCCS; index++) numbers.push(this.settings.c_cc[index]);
    stdout.writeLine(numbers.map<string>((number) => (<u32>number).toString(16)).join(":"));
  }

  print(all: bool): void {
    const actual = this.settings;
    this.settings = new Termios();
    tcgetattr(this.fd, this.settings);
    this.apply(["sane"]);
    stdout.writeLine(
      `speed ${speedOf(actual)} baud;${all ? ` rows ${this.size.ws_row}; columns ${this.size.ws_col};` : ""}`,
    );
    printLine(describeKeys(actual, all ? null : this.settings));
    for (let word = 0; word < FLAG_WORDS; word++) printLine(describeFlags(actual, all ? null : this.settings, word));
  }

  private apply(words: string[]): void {
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      if (word === "size" || word === "speed") {
        stdout.writeLine(word === "size" ? `${this.size.ws_row} ${this.size.ws_col}` : speedOf(this.settings));
        continue;
      }
      this.isChanged = true;
      if (expansionOf(word) !== "") this.apply(expansionOf(word).split(" "));
      else if (!takesValue(word)) this.applyAlone(word);
      else if (++index < words.length) this.applyValue(word, words[index]);
      else dieOfUsage(`missing argument to '${word}'`);
    }
  }

  private applyAlone(word: string): void {
    const isOff = word.startsWith("-");
    for (let flags = 0; flags < FLAG_WORDS && !word.endsWith("."); flags++) {
      const bit = flagNames(flags).indexOf(word.substring(i32(isOff)));
      if (bit < 0) continue;
      setFlags(this.settings, flags, 1 << bit, isOff ? 0 : -1);
      return;
    }
    const size = ["cs5", "cs6", "cs7", "cs8"].indexOf(word);
    if (size >= 0) setFlags(this.settings, CONTROL, SIZE_MASK, size << SIZE_SHIFT);
    else if (speeds().includes(word)) setFlags(this.settings, CONTROL, SPEED_MASK, speeds().indexOf(word));
    else this.restore(word);
  }

  private applyValue(name: string, value: string): void {
    const key = characterNames().indexOf(name);
    if (key >= 0)
      this.settings.c_cc[key] = key === VMIN || key === VTIME ? expectUpTo(value, u8.MAX_VALUE) : parseKey(value);
    else if (name === "rows") this.size.ws_row = <u16>expectUpTo(value, u16.MAX_VALUE);
    else if (name.startsWith("col")) this.size.ws_col = <u16>expectUpTo(value, u16.MAX_VALUE);
    else if (speeds().includes(value)) this.applyAlone(value);
    else dieOfUsage(`invalid speed '${value}'`);
  }

  private restore(saved: string): void {
    const parts = saved.split(":");
    for (let index = 0; index < FLAG_WORDS + NCCS; index++) {
      const value = parts.length === FLAG_WORDS + NCCS ? <i32>i64.parse(parts[index], 16) : 0;
      if (parts.length !== FLAG_WORDS + NCCS || (<u32>value).toString(16) !== parts[index])
        dieOfUsage(`invalid argument '${saved}'`);
      if (index < FLAG_WORDS) setFlags(this.settings, index, -1, value);
      else this.settings.c_cc[index - FLAG_WORDS] = value;
    }
  }
}

function takesValue(word: string): bool {
  return characterNames().includes(word) || ["rows", "cols", "columns", "ispeed", "ospeed"].includes(word);
}

function expectUpTo(text: string, most: i32): i32 {
  const value = parseDigits(text);
  if (value < 0 || value > most) dieOfUsage(`invalid number '${text}'`);
  return <i32>value;
}

function parseKey(text: string): i32 {
  if (text === "" || text === "undef" || text === "^-") return DISABLED;
  if (text.length === 1 && text.charCodeAt(0) <= DELETE) return text.charCodeAt(0);
  if (text.length === 2 && text.startsWith("^")) return text === "^?" ? DELETE : text.charCodeAt(1) & CONTROL_BITS;
  return expectUpTo(text, u8.MAX_VALUE);
}

function speedOf(settings: Termios): string {
  return speeds()[settings.c_cflag & SPEED_MASK];
}

function printLine(words: string[]): void {
  if (words.length > 0) stdout.writeLine(words.join(" "));
}

/** It leaves out those that are as in `usual`, as `describeFlags` does. */
function describeKeys(settings: Termios, usual: Termios | null): string[] {
  const words: string[] = [];
  for (let names = characterNames(), key = 0; key < names.length; key++) {
    const value: i32 = settings.c_cc[key];
    if (key === VMIN || key === VTIME || (usual && <i32>usual.c_cc[key] === value)) continue;
    words.push(`${names[key]} = ${value === DISABLED ? "<undef>" : caretNotation(value)};`);
  }
  if (!usual || !(settings.c_lflag & ICANON))
    words.push(`min = ${settings.c_cc[VMIN]}; time = ${settings.c_cc[VTIME]};`);
  return words;
}

function describeFlags(settings: Termios, usual: Termios | null, word: i32): string[] {
  const flags = flagsOf(settings, word);
  const shown = usual ? flags ^ flagsOf(usual, word) : -1;
  const words: string[] = [];
  if (word === CONTROL && !usual) words.push(`cs${SMALLEST_SIZE + ((flags & SIZE_MASK) >> SIZE_SHIFT)}`);
  for (let names = flagNames(word), bit = 0; bit < names.length; bit++) {
    if (names[bit] !== "." && (shown >> bit) & 1) words.push((flags >> bit) & 1 ? names[bit] : `-${names[bit]}`);
  }
  return words;
}
