import { Bytes, close, errno, O_CLOEXEC, O_CREAT, O_EXCL, O_WRONLY, open, Reader, strerror, unlink } from "forkless";
import { toCount } from "../characters";
import { commandHistory } from "../interactive/history";
import { abandonsSpeculation, isTooDeep, print, printError, refuse } from "../report";
import { writeAll } from "../run/descriptors";
import { runString } from "../run/scripts";
import { shell } from "../state";
import { quote } from "../text";
import { settingOf } from "../variables";
import { Flags } from "./flags";

const LISTED_BY_DEFAULT = 16;
const NUMBER_WIDTH = 5;
const PRIVATE = 0o600;

export function history(args: string[]): i32 {
  const flags = Flags.parse(args, "c");
  if (!flags) return shell.status;
  const past = commandHistory();
  const count = flags.operands.length > 0 ? toCount(flags.operands[0]) : past.entries.length;
  if (count < 0) return refuse(`invalid number '${flags.operands[0]}'`);
  if (flags.has("c") && !abandonsSpeculation()) past.entries.length = 0;
  for (let index = max(past.entries.length - count, 0); index < past.entries.length; index++) {
    print(`${`${past.first + index}`.padStart(NUMBER_WIDTH)}  ${past.entries[index]}`);
  }
  return 0;
}

export function fc(args: string[]): i32 {
  const flags = Flags.parse(args, "e:lnrs", true);
  if (!flags || (!flags.has("l") && abandonsSpeculation()) || isTooDeep()) return shell.status;
  const operands = flags.operands;
  const repeats = flags.has("s") || flags.value("e") === "-";
  const replacement = repeats && operands.length > 0 && operands[0].includes("=") ? operands.shift() : "";
  const first = indexOf(operands.length > 0 ? operands[0] : flags.has("l") ? `-${LISTED_BY_DEFAULT}` : "-1");
  const last = operands.length > 1 && !repeats ? indexOf(operands[1]) : flags.has("l") ? indexOf("-1") : first;
  if (shell.unwinding) return shell.status;
  const past = commandHistory();
  const chosen: string[] = [];
  for (let index = min(first, last); index <= max(first, last); index++) {
    const number = flags.has("n") ? "" : `${past.first + index}`;
    chosen.push(flags.has("l") ? `${number}\t${past.entries[index].replaceAll("\n", "\n\t")}` : past.entries[index]);
  }
  const text = (flags.has("r") !== first > last ? chosen.reverse() : chosen).join("\n");
  if (repeats) return runAgain(substitute(text, replacement));
  if (!flags.has("l")) return edit(text, flags.has("e") ? flags.value("e") : settingOf("FCEDIT", "ed"));
  print(text);
  return 0;
}

/** For a number, a distance back, or the start of a command. The running command itself does not count. */
function indexOf(reference: string): i32 {
  const past = commandHistory();
  const count = past.entries.length - i32(past.hasCurrent);
  const number = toCount(reference.substring(i32(reference.startsWith("-") || reference.startsWith("+"))));
  if (count > 0 && number >= 0) {
    return max(min(reference.startsWith("-") ? count - number : number - past.first, count - 1), 0);
  }
  for (let index = count - 1; index >= 0; index--) if (past.entries[index].startsWith(reference)) return index;
  return refuse(count > 0 ? `no command starts with '${reference}'` : "the history is empty", 1);
}

function substitute(text: string, replacement: string): string {
  const equals = replacement.indexOf("=");
  return equals > 0 ? text.replace(replacement.substring(0, equals), replacement.substring(equals + 1)) : text;
}

/** In the history, the commands take the place of the fc that ran them. */
function runAgain(text: string): i32 {
  const past = commandHistory();
  if (past.hasCurrent) past.entries.pop();
  past.record(text);
  printError(text.endsWith("\n") ? text : `${text}\n`);
  runString(text);
  return shell.status;
}

function edit(text: string, editor: string): i32 {
  const path = `${settingOf("TMPDIR", "/tmp")}/fc.${shell.pid}.${commandHistory().next}`;
  const fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, PRIVATE);
  if (fd < 0) return refuse(`${path}: ${strerror(errno)}`);
  if (writeAll(fd, Bytes.from(`${text}\n`))) runString(`${editor} ${quote(path)}`);
  else refuse(`${path}: ${strerror(errno)}`);
  close(fd);
  const file = shell.status === 0 ? Reader.open(path) : null;
  unlink(path);
  if (!file) return max(shell.status, 1);
  const edited = file.readAll().toString();
  file.close();
  return runAgain(edited);
}
