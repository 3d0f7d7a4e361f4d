import { getgrnam, getpid, getpwnam, stdout } from "forkless";
import { isDigit, parseDigits } from "../../lib/counts";
import { die, dieOfUsage } from "../../lib/diagnostics";
import { Options, parseOptions } from "../../lib/options";
import { Column } from "../../lib/processes/columns";
import { Field, ProcessSnapshot } from "../../lib/processes/snapshot";

const HELP = `usage: ps [-Aadefjlw] [-o COLUMNS] [-pugUGstC LIST] [PID...]
       ps [a][u][x]
List processes: by default, this user's on this terminal. Exits with 1 if there are none.

  -A, -e            all; BSD's a is all with a terminal, x all of this user's, and ax all
  -a                all with a terminal but session leaders; -d, all but session leaders
  -p, --pid LIST    those with these IDs; --ppid, with these parents; -s or -g, in these sessions
  -u, --user LIST   of these effective users; -U, of these real users; -G, of these real groups
  -t, --tty LIST    on these terminals
  -C LIST           with these names
  -f, -j, -l, u     the full, job, long and user sets of columns
  -o COLUMNS        these, each NAME or NAME=HEADING
  --sort COLUMNS    in this order; "-" before a name reverses it
  --no-headers      no line of headings
  -w                ignored: lines are never cut

Columns: pid ppid pgid sid tpgid uid ruid gid rgid user ruser group rgroup comm args cmd s stat tty ni pri nlwp
vsz rss pcpu pmem c time bsdtime etime etimes stime`;

const SELECTORS = "p,pid: ppid: s,g,sid: u,user: U,User: G,Group: t,tty: C:";
const OPTIONS = `A,e a d f j l w o,format: sort: no-headers,no-heading ${SELECTORS}`;

export function main(args: string[]): i32 {
  // "-aux" is so often typed for "aux" that it counts as it.
  const options = parseOptions(
    args.map<string>((word) => (word === "-aux" || word === "-ax" ? word.substring(1) : word)),
    HELP,
    OPTIONS,
  );
  const bsdLetters = takeOperands(options);
  const columns = wordsOf(columnNames(options, bsdLetters)).map<Column>((name) => Column.parse(name));
  const processes = select(options, bsdLetters);
  if (options.has("sort")) sortBy(processes, wordsOf(options.values("sort").join(",")));
  const headings = columns.map<string>((column) => column.heading);
  if (!options.has("no-headers") && headings.join("") !== "") printRow(columns, headings);
  for (let index = 0; index < processes.length; index++) {
    const cells: string[] = [];
    for (let at = 0; at < columns.length; at++) cells.push(columns[at].textFor(processes[index]));
    printRow(columns, cells);
  }
  return processes.length > 0 ? 0 : 1;
}

function wordsOf(list: string): string[] {
  return list
    .replaceAll(" ", ",")
    .split(",")
    .filter((word) => word !== "");
}

/** Numbers count as -p. Returns the rest, which are BSD's options. */
function takeOperands(options: Options): string {
  let letters = "";
  for (let index = 0; index < options.operands.length; index++) {
    const word = options.operands[index];
    if (isDigit(word.charCodeAt(0))) options.given.push({ name: "p", value: word });
    else letters += word;
  }
  for (let at = 0; at < letters.length; at++) {
    if (!"auxw".includes(letters.charAt(at))) dieOfUsage(`invalid option -- '${letters.charAt(at)}'`);
  }
  return letters;
}

function columnNames(options: Options, bsdLetters: string): string {
  if (options.has("o")) return options.values("o").join(",");
  if (bsdLetters.includes("u")) return "user,pid,pcpu,pmem,vsz,rss,tty=TTY,stat,stime=START,bsdtime,args";
  if (options.operands.length > 0) return "pid,tty=TTY,stat,bsdtime,args";
  const ending = options.has("f") ? "stime,tty=TTY,time,cmd" : "tty=TTY,time,comm=CMD";
  const job = options.has("j") ? "pgid,sid" : "";
  if (options.has("l")) return `s,uid,pid,ppid,${job},c,pri,ni,vsz,${ending}`;
  return options.has("f") ? `user=UID,pid,ppid,${job},c,${ending}` : `pid,${job},${ending}`;
}

function select(options: Options, bsdLetters: string): ProcessSnapshot[] {
  const self = <ProcessSnapshot>ProcessSnapshot.of(getpid());
  const hasSelector = options.lastOf(["A", "a", "d", "p", "ppid", "s", "u", "U", "G", "t", "C"]) !== "";
  const anyUser = bsdLetters.includes("a");
  const anyTerminal = bsdLetters.includes("x");
  const chosen: ProcessSnapshot[] = [];
  for (let all = ProcessSnapshot.all(), index = 0; index < all.length; index++) {
    const process = all[index];
    const terminalFits =
      anyTerminal || (bsdLetters === "" ? process.terminal === self.terminal : process.terminal !== "?");
    let isChosen =
      (!hasSelector || anyUser || anyTerminal) &&
      terminalFits &&
      (anyUser || process.id("Uid", false) === self.id("Uid", false));
    for (let at = 0; at < options.given.length; at++) {
      if (isSelectedBy(process, options.given[at].name, options.given[at].value)) isChosen = true;
    }
    if (isChosen) chosen.push(process);
  }
  return chosen;
}

function isSelectedBy(process: ProcessSnapshot, option: string, list: string): bool {
  if (option === "A") return true;
  if (option === "a" || option === "d") return !process.leadsSession && (option === "d" || process.terminal !== "?");
  let isSelected = false;
  for (let words = wordsOf(list), index = 0; index < words.length; index++) {
    if (hasProperty(process, option, words[index])) isSelected = true;
  }
  return isSelected;
}

function hasProperty(process: ProcessSnapshot, option: string, word: string): bool {
  if (option === "C") return word === process.name;
  if (option === "t") return [word, `pts/${word}`, word.replace("/dev/", "")].includes(process.terminal);
  if (option === "p") return process.pid === expectId(word, "process");
  if (option === "ppid") return process.field(Field.Parent) === expectId(word, "process");
  if (option === "s") return process.field(Field.Session) === expectId(word, "session");
  if (option === "G") {
    const group = getgrnam(word);
    return process.id("Gid", true) === (group ? <i64>(<u32>group.gr_gid) : expectId(word, "group"));
  }
  if (option !== "u" && option !== "U") return false;
  const user = getpwnam(word);
  return process.id("Uid", option === "U") === (user ? <i64>(<u32>user.pw_uid) : expectId(word, "user"));
}

function expectId(word: string, kind: string): i64 {
  const id = parseDigits(word);
  if (id < 0) die(`'${word}' names no ${kind}`);
  return id;
}

class Ranked {
  process!: ProcessSnapshot;
  /** Its place before this round, which settles ties. */
  place: i32 = 0;
  direction: i32 = 1;
  number: i64 = 0;
  text: string = "";
}

/** Sorts by each key in turn, the least important first. */
function sortBy(processes: ProcessSnapshot[], keys: string[]): void {
  for (let index = keys.length - 1; index >= 0; index--) {
    const direction = keys[index].startsWith("-") ? -1 : 1;
    const column = Column.parse(keys[index].substring(i32(direction < 0 || keys[index].startsWith("+"))));
    const ranks: Ranked[] = [];
    for (let place = 0; place < processes.length; place++) {
      const process = processes[place];
      if (column.isLeftAligned) ranks.push({ process, place, direction, text: column.textFor(process) });
      else ranks.push({ process, place, direction, number: column.numberFor(process) });
    }
    ranks.sort(compareRanks);
    for (let place = 0; place < ranks.length; place++) processes[place] = ranks[place].process;
  }
}

function compareRanks(a: Ranked, b: Ranked): i32 {
  if (a.number === b.number && a.text === b.text) return a.place - b.place;
  return a.number < b.number || a.text < b.text ? -a.direction : a.direction;
}

/** A cell that is too wide pushes the rest to the right, and they make that up when they can. */
function printRow(columns: Column[], cells: string[]): void {
  let row = "";
  for (let index = 0, start = 0; index < columns.length; start += columns[index++].width + 1) {
    const indent = columns[index].isLeftAligned ? 0 : columns[index].width - cells[index].length;
    row = (index > 0 ? `${row} ` : "").padEnd(start + indent) + cells[index];
  }
  stdout.writeLine(row);
}
