// Reads lines of "FLAGS<tab>PATTERN<tab>TEXT", and prints for each the offsets of the match and its groups.

import { Bytes, stdin, stdout } from "forkless";
import { Regex } from "../../../assembly/regex";

const TAB = 9;

function describe(regex: Regex, text: Bytes): string {
  if (regex.error !== null) return `error: ${<string>regex.error}`;
  const found = regex.findGroups(text);
  let offsets = found ? "" : "none";
  for (let group = 0; found && group <= regex.groupCount; group++) {
    offsets += regex.start(group) < 0 ? "(?)" : `(${regex.start(group)},${regex.end(group)})`;
  }
  return regex.test(text) === found ? offsets : "test and findGroups disagree";
}

for (let line = stdin.readLine(); line; line = stdin.readLine()) {
  const first = line.indexOf(TAB);
  const second = line.indexOf(TAB, first + 1);
  const regex = Regex.compile(line.subarray(first + 1, second), i32.parse(line.subarray(0, first).toString()));
  stdout.writeLine(describe(regex, line.subarray(second + 1)));
}
