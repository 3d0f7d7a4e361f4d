import { type ByteString, toByteString } from "../base/bytes.js";
import { fail } from "../base/errno.js";
import type { Inode } from "../fs/inode.js";

/** Counting the `#!` and the newline. */
const MAX_LINE = 4096;
const BYTE_ORDER_MARK = "\xef\xbb\xbf";

export interface InterpreterLine {
  readonly interpreter: ByteString;
  /** All the rest of the line, unsplit. */
  readonly argument: ByteString | undefined;
}

/** Reads a script's `#!` line. A byte-order mark is no part of it, and a carriage return ends it. */
export function readInterpreterLine(file: Inode): InterpreterLine {
  let head = toByteString(file.contents(BYTE_ORDER_MARK.length + MAX_LINE + 1));
  if (head.startsWith(BYTE_ORDER_MARK)) head = head.slice(BYTE_ORDER_MARK.length);
  if (!head.startsWith("#!")) fail("ENOEXEC", describeOther(head));

  const line = head.split(/[\r\n]/, 1)[0] ?? "";
  if (line.length >= MAX_LINE) fail("ENOEXEC", `its #! line is longer than ${MAX_LINE} bytes`);
  const words = (line.slice(2).split("\0", 1)[0] ?? "").split(/([ \t]+)/).filter((part) => part !== "");
  if (isBlank(words[0])) words.shift();
  if (isBlank(words.at(-1))) words.pop();
  const interpreter = words[0] ?? fail("ENOEXEC", "its #! line names no interpreter");
  return { interpreter, argument: words.slice(2).join("") || undefined };
}

function isBlank(part: ByteString | undefined): boolean {
  return part?.[0] === " " || part?.[0] === "\t";
}

function describeOther(head: ByteString): string {
  if (head === "") return "the file is empty";
  if (/^(\xff\xfe|\xfe\xff)/.test(head)) return "it is UTF-16 text; save it as UTF-8";
  if (head.startsWith("\x7fELF")) return "it is a native ELF program, not WebAssembly";
  return "it is neither WebAssembly nor a script that starts with #!";
}
