import { Bytes, environ } from "forkless";
import { compile } from "../../awk/compile/program";
import { globalNamed } from "../../awk/compile/symbols";
import { ARGC, ARGV } from "../../awk/data/specials";
import { keyIn, Table, tableOf } from "../../awk/data/table";
import { textFromString } from "../../awk/data/text";
import { inputValue, newCell, numberValue, stringValue } from "../../awk/data/value";
import { beforeFailing, setLine, startFile } from "../../awk/errors";
import { assignFromText } from "../../awk/io/operands";
import { closeAll } from "../../awk/io/streams";
import { runProgram } from "../../awk/run/machine";
import { dieOfUsage, exitStatus, finish, programName, setFailureStatus } from "../../lib/diagnostics";
import { closeInput, openInput } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: awk [-F SEPARATOR] [-v NAME=VALUE]... PROGRAM [FILE | NAME=VALUE]...
       awk [-F SEPARATOR] [-v NAME=VALUE]... -f SOURCE... [FILE | NAME=VALUE]...
Run a program in the awk language on the records of each FILE, or of stdin.

  -F SEPARATOR   set FS, which separates fields
  -f SOURCE      read the program from this file; several are joined
  -v NAME=VALUE  set a variable before the program starts`;

const NEWLINE = 10;
const BYTE_ORDER_MARK = "\ufeff";

export function main(args: string[]): i32 {
  setFailureStatus(2);
  const options = parseOptions(args, HELP, "+ F,field-separator: f,file: v,assign:");
  if (!options.has("f") && options.operands.length === 0) dieOfUsage("missing program");
  const program = compile(options.has("f") ? readSources(options.values("f")) : Bytes.from(options.operands.shift()));
  setLine(0);
  setArguments(options.operands);
  const environment = globalNamed("ENVIRON");
  if (environment) copyEnvironment(tableOf(environment.cell.value));
  assignOptions(options);
  beforeFailing(closeAll);
  const status = runProgram(program);
  setLine(0);
  closeAll();
  return status;
}

function readSources(names: string[]): Bytes {
  const source = new Bytes();
  for (let index = 0, line = 1; index < names.length; index++) {
    const start = source.length;
    startFile(names[index], line);
    if (source.append(readSource(names[index])).at(source.length - 1) !== NEWLINE) source.push(NEWLINE);
    for (let at = source.indexOf(NEWLINE, start); at >= 0; at = source.indexOf(NEWLINE, at + 1)) line++;
  }
  return source;
}

function readSource(name: string): Bytes {
  const reader = openInput(name);
  const text = reader ? reader.readAll() : new Bytes();
  if (reader) closeInput(reader, name);
  if (exitStatus() !== 0) finish(exitStatus());
  const mark = Bytes.from(BYTE_ORDER_MARK);
  return text.subarray(0, mark.length).equals(mark) ? text.subarray(mark.length) : text;
}

function setArguments(operands: string[]): void {
  const words = [programName()].concat(operands);
  for (let index = 0; index < words.length; index++) {
    tableOf(ARGV.value)
      .cellFor(numberValue(index))
      .set(inputValue(textFromString(words[index])));
  }
  ARGC.set(numberValue(words.length));
}

function copyEnvironment(table: Table): void {
  const name = newCell();
  for (let entries = environ(), index = 0; index < entries.length; index++) {
    const equals = entries[index].indexOf("=");
    if (equals < 0) continue;
    name.set(stringValue(textFromString(entries[index].substring(0, equals))));
    table.cellFor(keyIn(name)).set(inputValue(textFromString(entries[index].substring(equals + 1))));
  }
}

function assignOptions(options: Options): void {
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    if (option.name === "F") assignFromText(`FS=${option.value}`);
    if (option.name === "v" && !assignFromText(option.value)) dieOfUsage(`'${option.value}' is not NAME=VALUE`);
  }
}
