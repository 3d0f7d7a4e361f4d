// An archive's bytes. gzip is built in, and any other compression takes its program.

import {
  Bytes,
  close,
  isatty,
  lseek,
  O_CLOEXEC,
  pipe2,
  posix_spawn_file_actions_adddup2,
  Reader,
  Ref,
  SEEK_CUR,
  SpawnAttributes,
  SpawnFileActions,
  STDIN_FILENO,
  STDOUT_FILENO,
  stdin,
  Writer,
  waitpid,
} from "forkless";
import { die, dieErrno } from "../lib/diagnostics";
import { programsNamed } from "../lib/files/programs";
import { quote } from "../lib/files/quoting";
import { Deflater } from "../lib/gzip/deflater";
import { GZIP_START } from "../lib/gzip/format";
import { Inflater } from "../lib/gzip/inflater";
import { startCommand } from "../lib/launch";
import { Options } from "../lib/options";
import { BLOCK_SIZE, Header } from "./member";

const GZIP = "gzip";
/** Each is also the name of its option. */
const PROGRAMS: StaticArray<string> = [GZIP, "bzip2", "xz", "zstd", "compress"];
const SIGNATURES: StaticArray<string> = [GZIP_START, "BZh", "\udcfd7zXZ", "(\udcb5/\udcfd", "\x1f\udc9d"];
const ENDINGS: StaticArray<string> = [" gz tgz ", " bz2 tbz tbz2 ", " xz txz ", " zst tzst ", " Z taz "];

/** "" for none. */
function namedCompression(options: Options): string {
  const choice = options.lastOf(PROGRAMS.slice<string[]>().concat(["I"]));
  return choice === "I" ? options.value("I") : choice;
}

/** A program that compresses or expands, between the archive's file and a pipe. */
class Filter {
  /** Our end of the pipe. */
  readonly fd: i32;
  private readonly command: string;
  private readonly pid: i32;

  constructor(command: string, file: i32, expands: bool) {
    const ends = [0, 0];
    if (pipe2(ends, O_CLOEXEC) < 0) dieErrno("cannot make a pipe");
    const actions = new SpawnFileActions();
    posix_spawn_file_actions_adddup2(actions, expands ? file : ends[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(actions, expands ? ends[1] : file, STDOUT_FILENO);
    const pid = startCommand((expands ? `${command} -d` : command).split(" "), actions, new SpawnAttributes());
    if (pid < 0) dieErrno(`cannot run ${quote(command)}`);
    close(ends[i32(expands)]);
    this.fd = ends[i32(!expands)];
    this.command = command;
    this.pid = pid;
  }

  finish(): void {
    const status = new Ref<i32>();
    if (waitpid(this.pid, status) < 0 || status.value !== 0) die(`${quote(this.command)} failed`);
  }
}

export class Source {
  private reader: Reader;
  private inflater: Inflater | null = null;
  private filter: Filter | null = null;

  constructor(options: Options) {
    const path = options.value("f", "-");
    const reader = path === "-" ? stdin : Reader.open(path);
    if (!reader) dieErrno(`cannot open ${quote(path)}`);
    this.reader = <Reader>reader;
    if (isatty(this.reader.fd)) die("refusing to read an archive from a terminal: is -f missing?");
    const named = namedCompression(options);
    const compression = named === "" ? this.detectCompression() : named;
    if (compression === GZIP) this.inflater = new Inflater(this.reader);
    else if (compression !== "") this.startFilter(compression, named === "");
  }

  readChunk(most: i32): Bytes | null {
    const inflater = this.inflater;
    const chunk = inflater ? inflater.readChunk(most) : this.reader.readChunk(most);
    if (this.reader.error) dieErrno("cannot read the archive", this.reader.error);
    return chunk;
  }

  /** Reads what is left, so that a checksum is checked and a writer is not cut off. */
  finish(): void {
    while (this.readChunk(i32.MAX_VALUE));
    const filter = this.filter;
    if (filter) filter.finish();
  }

  private detectCompression(): string {
    const start = this.reader.readChunk(BLOCK_SIZE);
    if (!start) return "";
    this.reader.unread(start.length);
    const text = new Header(start).isSound ? "" : start.toString();
    for (let index = 0; index < PROGRAMS.length; index++)
      if (text.startsWith(SIGNATURES[index])) return PROGRAMS[index];
    return "";
  }

  private startFilter(command: string, hasRead: bool): void {
    checkInstalled(command);
    if (hasRead && lseek(this.reader.fd, 0, SEEK_CUR) < 0)
      die(`the archive is compressed with ${command}: use --${command}`);
    this.reader.rewindToUnread();
    const filter = new Filter(command, this.reader.fd, true);
    this.filter = filter;
    this.reader = new Reader(filter.fd);
  }
}

export class Sink {
  /** The archive's own. */
  readonly fd: i32;
  size: i64 = 0;
  private writer: Writer;
  private deflater: Deflater | null = null;
  private filter: Filter | null = null;

  constructor(options: Options) {
    const path = options.value("f", "-");
    const compression = options.has("a") ? compressionByEnding(path) : namedCompression(options);
    const usesFilter = compression !== "" && compression !== GZIP;
    // Before an old archive is emptied.
    if (usesFilter) checkInstalled(compression);
    const writer = path === "-" ? new Writer(STDOUT_FILENO) : Writer.open(path);
    if (!writer) dieErrno(`cannot open ${quote(path)}`);
    this.writer = <Writer>writer;
    this.fd = this.writer.fd;
    if (isatty(this.fd)) die("refusing to write an archive to a terminal: is -f missing?");
    if (compression === GZIP) this.deflater = new Deflater(this.writer);
    if (usesFilter) this.startFilter(compression);
  }

  write(address: usize, count: i32): void {
    const deflater = this.deflater;
    if (deflater) deflater.write(address, count);
    else this.writer.writeRaw(address, count);
    if (this.writer.error) dieErrno("cannot write the archive", this.writer.error);
    this.size += count;
  }

  finish(): void {
    const deflater = this.deflater;
    const filter = this.filter;
    if (deflater) deflater.finish();
    if (!this.writer.close()) dieErrno("cannot write the archive");
    if (filter) filter.finish();
  }

  private startFilter(command: string): void {
    const filter = new Filter(command, this.fd, false);
    this.filter = filter;
    this.writer = new Writer(filter.fd);
  }
}

function checkInstalled(command: string): void {
  if (programsNamed(command.split(" ")[0]).length > 0) return;
  die(`only gzip compression is built in, and ${quote(command)} is not installed`);
}

function compressionByEnding(path: string): string {
  const ending = ` ${path.substring(path.lastIndexOf(".") + 1)} `;
  for (let index = 0; index < PROGRAMS.length; index++) if (ENDINGS[index].includes(ending)) return PROGRAMS[index];
  return "";
}
