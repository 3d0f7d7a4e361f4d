// The files and commands that a program names in redirections. Each stays open until it is closed by that name.

import {
  errno,
  O_APPEND,
  O_CREAT,
  O_TRUNC,
  Reader,
  STDIN_FILENO,
  STDOUT_FILENO,
  stderr,
  stdin,
  stdout,
  strerror,
  Writer,
} from "forkless";
import { Redirection } from "../code";
import { textIn } from "../data/convert";
import { keyIn, Table } from "../data/table";
import { Cell } from "../data/value";
import { fail } from "../errors";
import { startPiped, waitFor } from "./commands";
import { Source } from "./source";

export const standardInput = new Source(stdin);

class Stream {
  name: string = "";
  /** 0 for a file. */
  pid: i32 = 0;
  writer: Writer | null = null;
  source: Source | null = null;

  flush(): void {
    const writer = this.writer;
    if (writer && !writer.flush()) failToWrite(this.name, errno);
  }

  /** Returns a command's status, or 0. */
  close(): i32 {
    const writer = this.writer;
    const source = this.source;
    // What was printed first should be seen first, and a command may print as it ends.
    if (writer && this.pid) stdout.flush();
    this.flush();
    if (writer && writer !== stdout && writer !== stderr && !writer.close()) failToWrite(this.name, errno);
    if (source && source !== standardInput) source.reader.close();
    return this.pid ? waitFor(this.pid) : 0;
  }
}

/** In the order in which they were opened. It keeps them alive, since the tables have only their addresses. */
const streams = new Set<Stream>();
const outputs = new Table();
const inputs = new Table();

export function failToWrite(name: string, code: i32): void {
  fail(`cannot write to ${name}: ${strerror(code)}`);
}

/** Null, with errno set, if it cannot be opened. */
export function openFile(name: string): Source | null {
  if (name === "-" || name === "/dev/stdin") return standardInput;
  const reader = Reader.open(name);
  return reader ? new Source(reader) : null;
}

/** Null if it cannot be opened. */
export function sourceFor(name: Cell, redirection: Redirection): Source | null {
  const known = lookUp(inputs, name);
  if (known) return known.source;
  const stream = newStream(name);
  if (redirection === Redirection.Command) {
    const fd = connect(stream, STDOUT_FILENO);
    if (fd >= 0) stream.source = new Source(new Reader(fd));
  } else {
    stream.source = openFile(stream.name);
  }
  if (stream.source) register(inputs, name, stream);
  return stream.source;
}

export function writerFor(name: Cell, redirection: Redirection): Writer {
  const known = lookUp(outputs, name);
  if (known) return <Writer>known.writer;
  const stream = newStream(name);
  stream.writer = openWriter(stream, redirection);
  if (!stream.writer) fail(`cannot open '${stream.name}' for writing: ${strerror(errno)}`);
  register(outputs, name, stream);
  return <Writer>stream.writer;
}

/** What close() returns: -1 if nothing of that name is open. */
export function closeNamed(name: Cell): i32 {
  const status = closeIn(outputs, name);
  return max(status, closeIn(inputs, name));
}

/** What fflush() returns: -1 if nothing of that name is open. */
export function flushNamed(name: Cell): i32 {
  const stream = lookUp(outputs, name);
  if (stream) stream.flush();
  else if (textIn(name).length === 0 || standardWriter(textIn(name).toString())) flushAll();
  else return -1;
  return 0;
}

export function flushAll(): void {
  if (!stdout.flush()) failToWrite("stdout", errno);
  for (let all = streams.values(), index = 0; index < all.length; index++) all[index].flush();
}

export function closeAll(): void {
  for (let all = streams.values(), index = 0; index < all.length; index++) {
    streams.delete(all[index]);
    all[index].close();
  }
  standardInput.giveBackUnread();
}

function standardWriter(name: string): Writer | null {
  return name === "/dev/stdout" ? stdout : name === "/dev/stderr" ? stderr : null;
}

function openWriter(stream: Stream, redirection: Redirection): Writer | null {
  if (redirection === Redirection.Command) {
    const fd = connect(stream, STDIN_FILENO);
    return fd < 0 ? null : new Writer(fd);
  }
  const standard = standardWriter(stream.name);
  return standard
    ? standard
    : Writer.open(stream.name, O_CREAT | (redirection === Redirection.File ? O_TRUNC : O_APPEND));
}

/** Starts the stream's command, which may read what has been written so far. Returns this end of its pipe, or -1. */
function connect(stream: Stream, target: i32): i32 {
  flushAll();
  const child = startPiped(stream.name, target);
  if (!child) return -1;
  stream.pid = child.pid;
  return child.fd;
}

function newStream(name: Cell): Stream {
  const stream = new Stream();
  stream.name = textIn(name).toString();
  return stream;
}

function lookUp(table: Table, name: Cell): Stream | null {
  const cell = table.find(keyIn(name));
  return cell ? changetype<Stream>(<usize>cell.value) : null;
}

function register(table: Table, name: Cell, stream: Stream): void {
  streams.add(stream);
  table.cellFor(keyIn(name)).value = changetype<usize>(stream);
}

function closeIn(table: Table, name: Cell): i32 {
  const stream = lookUp(table, name);
  if (!stream) return -1;
  table.remove(keyIn(name));
  streams.delete(stream);
  return stream.close();
}
