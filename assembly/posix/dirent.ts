import { decode } from "../io/utf8";
import { fd_readdir } from "../sys/wasi_snapshot_preview1";
import { close } from "./descriptors";
import { O_CLOEXEC, O_DIRECTORY, O_RDONLY, open } from "./fcntl";
import { check, SCRATCH } from "./marshal";

// WASI's file types. It has none for a FIFO.
export const DT_UNKNOWN = 0;
export const DT_CHR = 2;
export const DT_DIR = 3;
export const DT_REG = 4;
export const DT_LNK = 7;

const BUFFER_SIZE = 4096;
const HEADER_SIZE = 24;

/** struct dirent. */
export class DirectoryEntry {
  d_ino: u64 = 0;
  d_type: i32 = DT_UNKNOWN;
  d_name: string = "";
}

/** DIR. */
export class Directory {
  fd: i32;
  private readonly buffer: ArrayBuffer = new ArrayBuffer(BUFFER_SIZE);
  private cookie: i64 = 0;
  private at: i32 = 0;
  private used: i32 = 0;
  private isLastBatch: bool = false;

  constructor(fd: i32) {
    this.fd = fd;
  }

  next(): DirectoryEntry | null {
    if (!this.hasWholeEntry() && !(this.refill() && this.hasWholeEntry())) return null;
    const header = changetype<usize>(this.buffer) + this.at;
    const length = load<i32>(header, 16);
    this.cookie = load<i64>(header);
    this.at += HEADER_SIZE + length;
    return { d_ino: load<u64>(header, 8), d_type: load<u8>(header, 20), d_name: decode(header + HEADER_SIZE, length) };
  }

  private hasWholeEntry(): bool {
    const left = this.used - this.at - HEADER_SIZE;
    return left >= 0 && left >= load<i32>(changetype<usize>(this.buffer) + this.at, 16);
  }

  private refill(): bool {
    if (this.isLastBatch || check(fd_readdir(this.fd, this.buffer, BUFFER_SIZE, this.cookie, SCRATCH))) return false;
    this.at = 0;
    this.used = load<i32>(SCRATCH);
    this.isLastBatch = this.used < BUFFER_SIZE;
    return true;
  }
}

export function opendir(path: string): Directory | null {
  const fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  return fd < 0 ? null : fdopendir(fd);
}

export function fdopendir(fd: i32): Directory {
  return new Directory(fd);
}

/** Null at the end, which leaves errno alone, and after an error. */
export function readdir(directory: Directory): DirectoryEntry | null {
  return directory.next();
}

export function closedir(directory: Directory): i32 {
  return close(directory.fd);
}
