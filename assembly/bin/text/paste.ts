import { Bytes, exit, Reader, stdout } from "forkless";
import { characterLength } from "forkless/io/utf8";
import { lineEnd } from "../../lib/characters";
import { die, exitStatus } from "../../lib/diagnostics";
import { closeInput, Inputs, openInput } from "../../lib/inputs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: paste [-sz] [-d LIST] [FILE...]
Join the first lines of the FILEs with tabs, then the second lines, and so on. Each "-" takes the next line of stdin.

  -d, --delimiters LIST  use these characters in turn; it may have \\n, \\t, \\\\, and \\0 for none
  -s, --serial           join all the lines of one file, then those of the next
  -z, --zero-terminated  lines end with NUL`;

const BACKSLASH = 0x5c;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "d,delimiters: s,serial z,zero-terminated");
  const delimiters = parseDelimiters(Bytes.from(options.value("d", "\t")));
  const terminator = lineEnd(options.has("z"));
  const names = options.operands.length > 0 ? options.operands : ["-"];
  if (options.has("s")) pasteEach(new Inputs(names), delimiters, terminator);
  else pasteTogether(names, delimiters, terminator);
  return exitStatus();
}

function parseDelimiters(list: Bytes): Bytes[] {
  const delimiters: Bytes[] = [];
  for (let at = 0; at < list.length; ) {
    const isEscape = list.at(at) === BACKSLASH;
    if (isEscape && ++at === list.length) die("the list of delimiters ends with a backslash");
    const character = list.slice(at, at + characterLength(list.start + at, list.end));
    const known = isEscape ? "bfnrtv0".indexOf(character.toString()) : -1;
    delimiters.push(known < 0 ? character : Bytes.from("\b\f\n\r\t\v".charAt(known)));
    at += character.length;
  }
  return delimiters.length > 0 ? delimiters : [list];
}

function pasteEach(inputs: Inputs, delimiters: Bytes[], terminator: i32): void {
  for (let input = inputs.next(); input; input = inputs.next()) {
    let turn = -1;
    for (let line = input.readLine(terminator); line && !stdout.error; line = input.readLine(terminator)) {
      if (turn >= 0) stdout.write(delimiters[turn]);
      stdout.write(line);
      turn = (turn + 1) % delimiters.length;
    }
    stdout.writeByte(terminator);
  }
}

function pasteTogether(names: string[], delimiters: Bytes[], terminator: i32): void {
  const inputs: Reader[] = [];
  for (let index = 0; index < names.length; index++) {
    const input = openInput(names[index]);
    if (input) inputs.push(input);
    else exit(1);
  }
  const row = new Bytes();
  while (!stdout.error && readRow(inputs, delimiters, terminator, row)) stdout.writeLine(row, terminator);
  for (let index = 0; index < inputs.length; index++) closeInput(inputs[index], names[index]);
}

/** Returns false if every file has ended. */
function readRow(inputs: Reader[], delimiters: Bytes[], terminator: i32, row: Bytes): bool {
  let hasLine = false;
  row.clear();
  for (let index = 0; index < inputs.length; index++) {
    if (index > 0) row.append(delimiters[(index - 1) % delimiters.length]);
    const line = inputs[index].readLine(terminator);
    if (!line) continue;
    row.append(line);
    hasLine = true;
  }
  return hasLine;
}
