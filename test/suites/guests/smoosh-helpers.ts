// The four programs that the cases of mgree/smoosh expect in $TEST_UTIL. It is whichever its name says.

import { args, closedir, F_GETFD, fcntl, getenv, opendir, readdir, stdout } from "forkless";

const LAST_DESCRIPTOR = 9;

function showArguments(words: string[]): void {
  for (let index = 0; index < words.length; index++) stdout.writeLine(`argv[${index}] = "${words[index]}";`);
}

function showDescriptors(first: i32, last: i32): void {
  for (let fd = first; fd <= last; fd++) stdout.writeLine(`${fd} ${fcntl(fd, F_GETFD) < 0 ? "closed" : "open"}`);
}

function showVariables(names: string[]): void {
  for (let index = 0; index < names.length; index++) {
    const value = getenv(names[index]);
    stdout.writeLine(value === null ? `${names[index]} is unset` : `${names[index]}='${value}'`);
  }
}

function showEntries(path: string): void {
  const directory = opendir(path);
  if (!directory) throw new Error(`cannot open ${path}`);
  for (let entry = readdir(directory); entry; entry = readdir(directory)) stdout.writeLine(entry.d_name);
  closedir(directory);
}

function operand(position: i32, fallback: string): string {
  return position < args().length ? args()[position] : fallback;
}

const name = args()[0].split("/").pop();
if (name === "argv") showArguments(args());
else if (name === "fds") showDescriptors(i32.parse(operand(1, "0")), i32.parse(operand(2, `${LAST_DESCRIPTOR}`)));
else if (name === "getenv") showVariables(args().slice(1));
else showEntries(operand(1, "."));
