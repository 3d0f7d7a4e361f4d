// Reads keys from a terminal in raw mode, a byte at a time, since what is typed ahead may be meant for a command.

import { Bytes, EINTR, errno, POLLIN, poll, STDIN_FILENO } from "forkless";
import { Char } from "../characters";
import { readSome } from "../run/descriptors";

/** Any other key is its code point. */
export enum Key {
  EndOfInput = -1,
  Signal = -2,
  Unknown = -3,
  Delete = -4,
  WordLeft = -5,
  WordRight = -6,
  DeleteWordLeft = -7,
  DeleteWordRight = -8,
  Home = 1,
  Left = 2,
  Interrupt = 3,
  ControlD = 4,
  End = 5,
  Right = 6,
  Cancel = 7,
  ControlH = 8,
  Tab = 9,
  Newline = 10,
  CutToEnd = 11,
  ClearScreen = 12,
  Enter = 13,
  Down = 14,
  Up = 16,
  Search = 18,
  Transpose = 20,
  CutToStart = 21,
  CutWord = 23,
  Paste = 25,
  Backspace = 127,
}

/** After this many milliseconds, an escape is a key by itself. */
const SEQUENCE_DELAY = 500;

export function hasInput(milliseconds: i32 = 0): bool {
  return poll([{ fd: STDIN_FILENO, events: POLLIN }], milliseconds) > 0;
}

/** A byte that is no part of a valid character comes as it would in a string. */
export function readKey(): i32 {
  const bytes = new Bytes();
  const count = readSome(STDIN_FILENO, bytes, 1);
  if (count <= 0) return count < 0 && errno === EINTR ? Key.Signal : Key.EndOfInput;
  if (bytes.at(0) === Char.Escape) return readSequence();
  const length = clz(~(bytes.at(0) << 24));
  while (bytes.length < length && hasInput(SEQUENCE_DELAY) && readSome(STDIN_FILENO, bytes, 1) > 0);
  return bytes.toString().codePointAt(0);
}

function nextByte(): string {
  const bytes = new Bytes();
  if (hasInput(SEQUENCE_DELAY)) readSome(STDIN_FILENO, bytes, 1);
  return bytes.toString();
}

function readSequence(): Key {
  const kind = nextByte();
  if (kind === "b") return Key.WordLeft;
  if (kind === "f") return Key.WordRight;
  if (kind === "d") return Key.DeleteWordRight;
  if (kind === "\x7f" || kind === "\b") return Key.DeleteWordLeft;
  if (kind !== "[" && kind !== "O") return Key.Unknown;
  let parameters = "";
  let last = nextByte();
  for (; last !== "" && last.charCodeAt(0) < Char.At; last = nextByte()) parameters += last;
  return keyFor(last === "~" ? parameters : last, parameters.includes(";"));
}

function keyFor(name: string, hasModifier: bool): Key {
  if (name === "A") return Key.Up;
  if (name === "B") return Key.Down;
  if (name === "C") return hasModifier ? Key.WordRight : Key.Right;
  if (name === "D") return hasModifier ? Key.WordLeft : Key.Left;
  if (name === "H" || name === "1" || name === "7") return Key.Home;
  if (name === "F" || name === "4" || name === "8") return Key.End;
  return name === "3" ? Key.Delete : Key.Unknown;
}
