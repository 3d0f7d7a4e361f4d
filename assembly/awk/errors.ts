// Errors, with the place in the program that they come from. Lines are counted on through all of the program's files.

import { die } from "../lib/diagnostics";

const fileNames: string[] = [];
const firstLines: i32[] = [];
let currentLine = 0;
let cleanUp = (): void => {};

export function startFile(name: string, line: i32): void {
  fileNames.push(name);
  firstLines.push(line);
}

/** 0 means that no line is to blame. */
export function setLine(line: i32): void {
  currentLine = line;
}

export function beforeFailing(action: () => void): void {
  cleanUp = action;
}

export function fail(message: string): void {
  const located = location() + message;
  const action = cleanUp;
  cleanUp = (): void => {};
  action();
  die(located);
}

function location(): string {
  if (currentLine === 0) return "";
  for (let index = fileNames.length - 1; index >= 0; index--) {
    const line = currentLine - firstLines[index] + 1;
    if (line > 0) return `${fileNames[index]}: line ${line}: `;
  }
  return `line ${currentLine}: `;
}
