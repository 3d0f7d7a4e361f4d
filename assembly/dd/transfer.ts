import {
  Bytes,
  close,
  EINVAL,
  errno,
  fstat,
  fsync,
  ftruncate,
  lseek,
  O_APPEND,
  O_CREAT,
  O_DIRECTORY,
  O_DSYNC,
  O_EXCL,
  O_NOCTTY,
  O_NOFOLLOW,
  O_NONBLOCK,
  O_RDONLY,
  O_SYNC,
  O_TRUNC,
  O_WRONLY,
  open,
  S_ISREG,
  SEEK_CUR,
  STDIN_FILENO,
  STDOUT_FILENO,
  Stat,
} from "forkless";
import { complainErrno, dieErrno } from "../lib/diagnostics";
import { isAllZero, readSome, writeAll } from "../lib/files/contents";
import { quote } from "../lib/files/quoting";
import { Converter } from "./converter";
import { Plan } from "./plan";
import { Tally } from "./tally";

export class Transfer {
  private readonly plan: Plan;
  private readonly converter: Converter;
  private readonly tally: Tally = new Tally();
  private readonly block: Bytes = new Bytes();
  /** What is converted, and does not yet fill an output block. */
  private readonly pending: Bytes = new Bytes();
  private readonly fillsBlocks: bool;
  private readonly leavesHoles: bool;
  private input: i32 = STDIN_FILENO;
  private output: i32 = STDOUT_FILENO;

  constructor(plan: Plan) {
    this.plan = plan;
    this.converter = new Converter(plan);
    this.fillsBlocks = plan.inputFlags.includes("fullblock");
    this.leavesHoles = plan.converts("sparse");
  }

  run(): void {
    if (this.plan.operands.has("if")) this.input = this.open("if", O_RDONLY, this.plan.inputFlags);
    if (this.plan.operands.has("of")) this.openOutput();
    if (this.plan.sought > 0 && lseek(this.output, this.plan.sought, SEEK_CUR) < 0)
      dieErrno(`${this.outputName}: cannot seek`);
    if (this.skip() && this.copy()) this.finish();
    this.report();
  }

  report(): void {
    this.tally.report(this.plan.status, this.converter.truncatedRecords);
  }

  private get outputName(): string {
    return quote(this.plan.operands.value("of", "standard output"));
  }

  private open(operand: string, access: i32, names: string[]): i32 {
    const known = ["append", "directory", "dsync", "sync", "nonblock", "noctty", "nofollow"];
    const values = [O_APPEND, O_DIRECTORY, O_DSYNC, O_SYNC, O_NONBLOCK, O_NOCTTY, O_NOFOLLOW];
    let flags = access;
    for (let index = 0; index < known.length; index++) if (names.includes(known[index])) flags |= values[index];
    const fd = open(this.plan.operands.value(operand), flags);
    if (fd < 0) dieErrno(`failed to open ${quote(this.plan.operands.value(operand))}`);
    return fd;
  }

  private openOutput(): void {
    const plan = this.plan;
    const truncates = !plan.converts("notrunc");
    const creation = plan.converts("nocreat") ? 0 : plan.converts("excl") ? O_CREAT | O_EXCL : O_CREAT;
    this.output = this.open(
      "of",
      O_WRONLY | creation | (truncates && plan.sought === 0 ? O_TRUNC : 0),
      plan.outputFlags,
    );
    if (truncates && plan.sought > 0 && this.outputSize >= 0 && ftruncate(this.output, plan.sought) < 0) {
      dieErrno(`failed to truncate ${this.outputName}`);
    }
  }

  /** -1 if it is not a regular file. */
  private get outputSize(): i64 {
    const status = new Stat();
    return fstat(this.output, status) === 0 && S_ISREG(status.st_mode) ? status.st_size : -1;
  }

  private skip(): bool {
    let left = this.plan.skipped;
    if (left === 0 || lseek(this.input, left, SEEK_CUR) >= 0) return true;
    for (; left > 0; left -= this.block.length) {
      if (!this.read(<i32>min<i64>(left, this.plan.inputSize))) return false;
      if (this.block.length === 0) break;
    }
    return true;
  }

  private copy(): bool {
    const plan = this.plan;
    const block = this.block;
    const pads = plan.converts("sync");
    const writesAsRead = plan.operands.has("bs") && this.converter.changesNothing;
    const showsProgress = plan.status === "progress";
    for (let left = plan.limit; left > 0; left -= plan.inputSize) {
      const isRead = this.read(<i32>min<i64>(left, plan.inputSize));
      if (isRead ? block.length === 0 : !this.passOverError()) break;
      this.tally.input.count(block.length, plan.inputSize);
      if (pads) this.pad();
      if (!writesAsRead) this.converter.convert(block, this.pending);
      if (!(writesAsRead ? this.write(block.start, block.length) : this.drain(plan.outputSize))) return false;
      if (showsProgress) this.tally.showProgress();
    }
    return true;
  }

  /** With conv=noerror, a block that cannot be read is left behind, if the input has positions to move on by. */
  private passOverError(): bool {
    const position = lseek(this.input, 0, SEEK_CUR) + this.plan.inputSize;
    const status = new Stat();
    const hasMore = fstat(this.input, status) === 0 && S_ISREG(status.st_mode) && position < status.st_size;
    return this.plan.converts("noerror") && hasMore && lseek(this.input, this.plan.inputSize, SEEK_CUR) >= 0;
  }

  private read(size: i32): bool {
    const block = this.block;
    let count = 0;
    block.clear();
    do {
      count = readSome(this.input, block.reserve(size - block.length), size - block.length);
      block.length += max(count, 0);
    } while (this.fillsBlocks && count > 0 && block.length < size);
    if (count < 0) complainErrno(`error reading ${quote(this.plan.operands.value("if", "standard input"))}`);
    return count >= 0;
  }

  private pad(): void {
    const missing = this.plan.inputSize - this.block.length;
    memory.fill(this.block.reserve(missing), <u8>this.converter.padding, missing);
    this.block.length += missing;
  }

  /** Writes what is pending, for as long as there are `least` bytes. */
  private drain(least: i32): bool {
    const pending = this.pending;
    let done = 0;
    while (pending.length - done >= least) {
      const count = min(pending.length - done, this.plan.outputSize);
      if (!this.write(pending.start + done, count)) return false;
      done += count;
    }
    pending.length -= done;
    if (done > 0) memory.copy(pending.start, pending.start + done, pending.length);
    return true;
  }

  private write(address: usize, count: i32): bool {
    const isHole = this.leavesHoles && isAllZero(address, count) && lseek(this.output, count, SEEK_CUR) >= 0;
    const written = isHole ? count : writeAll(this.output, address, count);
    this.tally.output.count(written, this.plan.outputSize);
    this.tally.bytes += written;
    return this.check(written === count);
  }

  private finish(): void {
    this.converter.finish(this.pending);
    if (!this.drain(1)) return;
    const end = this.leavesHoles ? lseek(this.output, 0, SEEK_CUR) : -1;
    if (this.outputSize >= 0 && end > this.outputSize) this.check(ftruncate(this.output, end) === 0);
    if (this.plan.converts("fsync") || this.plan.converts("fdatasync"))
      this.check(fsync(this.output) === 0 || errno === EINVAL);
    if (this.output !== STDOUT_FILENO) this.check(close(this.output) === 0);
  }

  private check(isWritten: bool): bool {
    if (!isWritten) complainErrno(`error writing ${this.outputName}`);
    return isWritten;
  }
}
