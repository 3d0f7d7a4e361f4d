// The built-ins for what the kernel keeps about the shell's process.

import * as posix from "forkless";
import { digitValue } from "../../lib/escapes";
import { integer } from "../../lib/integers";
import { print, refuse } from "../report";
import { shell } from "../state";
import { Flags } from "./flags";

const PERMISSIONS = 0o777;
const EVERYONE = 0o111;

export function umask(args: string[]): i32 {
  const flags = Flags.parse(args, "S");
  if (!flags) return shell.status;
  const mask = posix.umask(0);
  posix.umask(mask);
  if (flags.operands.length === 0) {
    print(flags.has("S") ? describePermissions(~mask) : `0${mask >> 6}${(mask >> 3) & 7}${mask & 7}`);
    return 0;
  }
  const text = flags.operands[0];
  const wanted = digitValue(text.charCodeAt(0)) < 10 ? octalMask(text) : symbolicMask(text, mask);
  if (wanted < 0) return refuse(`invalid mode '${text}'`);
  posix.umask(wanted);
  return 0;
}

function describePermissions(allowed: i32): string {
  let text = "";
  for (let who = 0; who < 3; who++) {
    text += `${who > 0 ? "," : ""}${"ugo".charAt(who)}=`;
    for (let what = 0; what < 3; what++) if (allowed & (0o400 >> (3 * who + what))) text += "rwx".charAt(what);
  }
  return text;
}

function octalMask(text: string): i32 {
  return integer.scanWhole(`0${text}`, true) ? <i32>integer.value & PERMISSIONS : -1;
}

function symbolicMask(text: string, mask: i32): i32 {
  let allowed = ~mask & PERMISSIONS;
  for (let clauses = text.split(","), index = 0; index < clauses.length && allowed >= 0; index++) {
    allowed = applyClause(clauses[index], allowed);
  }
  return allowed < 0 ? -1 : ~allowed & PERMISSIONS;
}

function indexIn(letters: string, text: string, at: i32): i32 {
  return at < text.length ? letters.indexOf(text.charAt(at)) : -1;
}

function applyClause(clause: string, before: i32): i32 {
  let allowed = before;
  let who = 0;
  let at = 0;
  for (; indexIn("ugoa", clause, at) >= 0; at++) {
    who |= clause.charAt(at) === "a" ? PERMISSIONS : 0o700 >> (3 * indexIn("ugo", clause, at));
  }
  if (who === 0) who = PERMISSIONS;
  do {
    if (indexIn("+-=", clause, at) < 0) return -1;
    const operator = clause.charAt(at++);
    let bits = 0;
    for (; indexIn("rwxugoXst", clause, at) >= 0; at++) bits |= bitsFor(indexIn("rwxugoXst", clause, at), allowed);
    if (operator === "=") allowed &= ~who;
    allowed = operator === "-" ? allowed & ~((bits * EVERYONE) & who) : allowed | ((bits * EVERYONE) & who);
  } while (at < clause.length);
  return allowed;
}

/** For the letter at this index of "rwxugoXst". */
function bitsFor(letter: i32, allowed: i32): i32 {
  if (letter < 3) return 4 >> letter;
  return letter < 6 ? (allowed >> (3 * (5 - letter))) & 7 : i32(letter === 6 && (allowed & EVERYONE) !== 0);
}

const LIMIT_LETTERS = "tfdscunv";
const RESOURCES: StaticArray<i32> = [
  posix.RLIMIT_CPU,
  posix.RLIMIT_FSIZE,
  posix.RLIMIT_DATA,
  posix.RLIMIT_STACK,
  posix.RLIMIT_CORE,
  posix.RLIMIT_NPROC,
  posix.RLIMIT_NOFILE,
  posix.RLIMIT_AS,
];
const UNITS: StaticArray<i32> = [1, 512, 1024, 1024, 512, 1, 1, 1024];
const DESCRIPTIONS =
  "CPU time (seconds),file size (blocks),data (KiB),stack (KiB),core file (blocks),processes,open files,memory (KiB)";
const DESCRIPTION_WIDTH = 20;

export function ulimit(args: string[]): i32 {
  const flags = Flags.parse(args, `HSa${LIMIT_LETTERS}`);
  if (!flags) return shell.status;
  if (flags.operands.length > i32(!flags.has("a"))) return refuse("too many arguments");
  let chosen = LIMIT_LETTERS.indexOf("f");
  for (let index = 0; index < LIMIT_LETTERS.length; index++) {
    const letter = LIMIT_LETTERS.charAt(index);
    if (flags.has(letter)) chosen = index;
    if (!flags.has("a")) continue;
    print(`-${letter} ${DESCRIPTIONS.split(",")[index].padEnd(DESCRIPTION_WIDTH)}${describeLimit(index, flags)}`);
  }
  if (flags.operands.length > 0) return setLimit(chosen, flags);
  if (!flags.has("a")) print(describeLimit(chosen, flags));
  return 0;
}

function limitAt(index: i32): posix.ResourceLimit {
  const limit = new posix.ResourceLimit();
  posix.getrlimit(RESOURCES[index], limit);
  return limit;
}

function describeLimit(index: i32, flags: Flags): string {
  const value = flags.prefers("H", "S") ? limitAt(index).rlim_max : limitAt(index).rlim_cur;
  return value === posix.RLIM_INFINITY ? "unlimited" : `${<i64>(value / UNITS[index])}`;
}

function setLimit(index: i32, flags: Flags): i32 {
  const text = flags.operands[0];
  const isNumber = integer.scanWhole(text, false) && !integer.isNegative;
  if (!isNumber && text !== "unlimited") return refuse(`invalid number '${text}'`);
  const fits = isNumber && integer.value <= i64.MAX_VALUE / UNITS[index];
  const value = fits ? <u64>integer.value * UNITS[index] : posix.RLIM_INFINITY;
  const limit = limitAt(index);
  if (flags.has("S") || !flags.has("H")) limit.rlim_cur = value;
  if (flags.has("H") || !flags.has("S")) limit.rlim_max = value;
  return posix.setrlimit(RESOURCES[index], limit) < 0 ? refuse(posix.strerror(posix.errno)) : 0;
}

export function times(_args: string[]): i32 {
  printUsage(posix.RUSAGE_SELF);
  printUsage(posix.RUSAGE_CHILDREN);
  return 0;
}

function printUsage(who: i32): void {
  const usage = new posix.ResourceUsage();
  posix.getrusage(who, usage);
  print(`${describeTime(usage.ru_utime)} ${describeTime(usage.ru_stime)}`);
}

function describeTime(nanoseconds: i64): string {
  const seconds = nanoseconds / 1_000_000_000;
  return `${seconds / 60}m${seconds % 60}.${`${(nanoseconds / 1000) % 1_000_000}`.padStart(6, "0")}s`;
}
