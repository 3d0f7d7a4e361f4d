import {
  Bytes,
  O_RDONLY,
  posix_spawn_file_actions_addopen,
  Reader,
  SIG_DFL,
  SIGCHLD,
  SpawnFileActions,
  STDIN_FILENO,
  signal,
  stderr,
  stdin,
} from "forkless";
import { expectNumber } from "../../lib/counts";
import { complain, die, dieErrno, exitStatus } from "../../lib/diagnostics";
import { closeInput, openInput } from "../../lib/inputs";
import { Items } from "../../lib/items";
import { JobPool } from "../../lib/job-pool";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: xargs [OPTION...] [COMMAND [ARGUMENT...]]
Run COMMAND, or echo, with the items on stdin as further arguments, as often as it takes.
Items are split at white space, unless it is in quotes or after a backslash.

  -0, --null                items end with NUL, and nothing is special
  -d, --delimiter BYTE      the same with this byte, or an escape such as \\n
  -a, --arg-file FILE       read items from FILE, and leave stdin to COMMAND
  -E WORD                   stop at this item
  -I TEXT                   run once for each line, with the line in place of TEXT; -i is -I {}
  -L, --max-lines COUNT     use no more than this many lines at a time
  -n, --max-args COUNT      use no more than this many items at a time
  -s, --max-chars SIZE      keep each command line within this many bytes, not 128 KiB
  -x, --exit                fail if the items of -n do not fit
  -r, --no-run-if-empty     do not run COMMAND if there are no items
  -P, --max-procs COUNT     run this many at once; 0 means as many as it can
  --process-slot-var NAME   tell each which of those it is, from 0, in this variable
  -t, --verbose             show each command on stderr
  -p, --interactive         ask on the terminal before each
  -o, --open-tty            give COMMAND the terminal as stdin

Exits with 123 if a command failed. It stops with 124 if one exits with 255, and with 125 if one is killed.`;

const INPUT_OPTIONS = "0,null d,delimiter: a,arg-file: E: e,eof:: I: i,replace:: L: l,max-lines::";
const RUN_OPTIONS =
  "n,max-args: s,max-chars: x,exit r,no-run-if-empty P,max-procs: process-slot-var: t,verbose p,interactive o,open-tty";
const UNLIMITED = i32.MAX_VALUE;
/** Half of what exec allows, which leaves the rest to the environment. */
const LARGEST_SIZE = 1 << 20;
const TERMINAL = "/dev/tty";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, `+ ${INPUT_OPTIONS} ${RUN_OPTIONS}`);
  const source = options.value("a", "-");
  const input = openInput(source);
  if (!input) return 1;
  const pool = poolFor(options, input === stdin);
  const batcher = new Batcher(options, pool);
  const items = new Items(input);
  if (options.lastOf(["0", "d"]) !== "")
    items.delimiter = options.lastOf(["0", "d"]) === "0" ? 0 : parseByte(options.value("d"));
  items.takesWholeLines = batcher.placeholder !== "";
  items.endMark = options.value(options.lastOf(["E", "e"]));
  batcher.runAll(items);
  pool.waitUntil(0);
  closeInput(input, source);
  return max(pool.status, exitStatus());
}

function poolFor(options: Options, readsStdin: bool): JobPool {
  const capacity = expectNumber(options.value("P", "1"), "number of processes");
  const pool = new JobPool(capacity === 0 ? UNLIMITED : capacity);
  pool.slotVariable = options.value("process-slot-var");
  if (pool.slotVariable.includes("=")) die(`invalid variable name: '${pool.slotVariable}'`);
  if (readsStdin || options.has("o")) {
    const actions = new SpawnFileActions();
    if (options.has("o")) openTerminal().close();
    posix_spawn_file_actions_addopen(actions, STDIN_FILENO, options.has("o") ? TERMINAL : "/dev/null", O_RDONLY);
    pool.actions = actions;
  }
  signal(SIGCHLD, SIG_DFL);
  return pool;
}

function openTerminal(): Reader {
  const terminal = Reader.open(TERMINAL);
  if (!terminal) dieErrno(TERMINAL);
  return <Reader>terminal;
}

function parseByte(text: string): i32 {
  if (Bytes.from(text).length === 1) return Bytes.from(text).at(0);
  const named = text.length === 2 ? "abtnvfr\\".indexOf(text.charAt(1)) : -1;
  const radix = text.startsWith("\\x") ? 16 : 8;
  const digits = text.substring(radix === 16 ? 2 : 1);
  const isNumber = digits.length > 0 && digits.length <= 3 && "0123456789abcdefABCDEF".includes(digits.charAt(0));
  const byte = named >= 0 ? "\x07\b\t\n\v\f\r\\".charCodeAt(named) : isNumber ? i32.parse(digits, radix) : -1;
  if (!text.startsWith("\\") || <u32>byte > 0xff) die(`the delimiter '${text}' is neither one byte nor an escape`);
  return byte;
}

/** As exec counts it, with the NULs. */
function sizeOf(words: string[]): i32 {
  return Bytes.from(words.join(" ")).length + 1;
}

/** Gathers items into command lines. */
class Batcher {
  /** The text of -I, or "". */
  readonly placeholder: string;
  private readonly pool: JobPool;
  private readonly command: string[];
  private readonly mostItems: i32;
  private readonly mostLines: i32;
  private readonly mostBytes: i32;
  private readonly mustFit: bool;
  private readonly isVerbose: bool;
  private readonly asks: bool;
  private owesRun: bool;
  private batch: string[] = [];
  private lines: i32 = 0;
  private size: i32 = 0;

  constructor(options: Options, pool: JobPool) {
    // The last of these wins, but that -n 1 is what -I does anyway.
    const mode = options.lastOf(
      options.value("n") === "1" && options.lastOf(["I", "i"]) !== "" ? ["I", "i"] : ["I", "i", "L", "l", "n"],
    );
    const value = options.value(mode);
    const countsLines = mode === "L" || mode === "l";
    if (mode === "I" && value === "") die("the text of -I is empty");
    this.placeholder = mode === "i" && value === "" ? "{}" : mode === "I" || mode === "i" ? value : "";
    this.pool = pool;
    this.command = options.operands.length > 0 ? options.operands : ["echo"];
    this.mostItems = mode === "n" ? expectNumber(value, "number of items", 1) : UNLIMITED;
    this.mostLines = countsLines
      ? expectNumber(mode === "l" && value === "" ? "1" : value, "number of lines", 1)
      : UNLIMITED;
    this.mostBytes = min(expectNumber(options.value("s", "131072"), "size", 1), LARGEST_SIZE);
    this.mustFit = countsLines || (mode === "n" && options.has("x"));
    this.isVerbose = options.has("t");
    this.asks = options.has("p");
    this.owesRun = !options.has("r") && mode !== "I" && mode !== "i";
  }

  runAll(items: Items): void {
    const room = this.mostBytes - sizeOf(this.command);
    if (room < 0) die(`the command alone is longer than ${this.mostBytes} bytes`);
    for (let item = items.next(); item; item = items.next()) {
      const fits = this.placeholder === "" ? this.add(item, items.endsLine, room) : this.runWith(item.toString());
      if (!fits) complain(`argument line too long: the limit is ${this.mostBytes} bytes`);
      if (!fits || this.pool.isStopped) return;
    }
    if (this.batch.length > 0 || (this.owesRun && items.fault === "")) this.runBatch();
    if (items.fault !== "") complain(items.fault);
  }

  /** Returns false if it cannot fit. */
  private add(item: Bytes, endsLine: bool, room: i32): bool {
    if (this.size + item.length >= room && this.batch.length > 0 && !this.mustFit) this.runBatch();
    if (this.size + item.length >= room) return false;
    this.batch.push(item.toString());
    this.size += item.length + 1;
    this.lines += i32(endsLine);
    if (this.batch.length === this.mostItems || this.lines === this.mostLines) this.runBatch();
    return true;
  }

  /** Returns false if it cannot fit. */
  private runWith(line: string): bool {
    const argv = this.command.slice();
    for (let index = 1; index < argv.length; index++) argv[index] = argv[index].replaceAll(this.placeholder, line);
    if (sizeOf(argv) > this.mostBytes) return false;
    this.run(argv);
    return true;
  }

  private runBatch(): void {
    this.run(this.command.concat(this.batch));
    this.batch = [];
    this.size = 0;
    this.lines = 0;
    this.owesRun = false;
  }

  private run(argv: string[]): void {
    if (this.pool.isStopped) return;
    if (this.isVerbose || this.asks) stderr.write(argv.map<string>(quoted).join(" ") + (this.asks ? " ?..." : "\n"));
    if (!this.asks || isConfirmed()) this.pool.run(argv);
  }
}

function isConfirmed(): bool {
  const terminal = openTerminal();
  const answer = terminal.readLine();
  terminal.close();
  return answer !== null && (answer.at(0) === 0x79 || answer.at(0) === 0x59);
}

/** As it would be typed to the shell. */
function quoted(word: string, _index: i32, _all: string[]): string {
  let isPlain = word !== "";
  for (let at = 0; at < word.length; at++) if (" \t\n!\"$&'()*;<>?[\\^`|".includes(word.charAt(at))) isPlain = false;
  return isPlain ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
