// Reading and writing, for every kind of file: blocking, partial progress, and the signals that a write can raise.
import { concatBytes, totalLength } from "../base/bytes.js";
import { Failure, fail } from "../base/errno.js";
import { BLOCKED, type Blocked } from "../base/wait-queue.js";
import { dropSetIds } from "../fs/attributes.js";
import { O_DSYNC } from "../fs/flags.js";
import { MAX_FILE_SIZE, type OpenFile, SeekableFile } from "../fs/open-file.js";
import { PIPE_BUF } from "./pipe.js";
import type { Process } from "./process.js";
import { RLIMIT_FSIZE } from "./resource-limits.js";
import { SIGPIPE, SIGXFSZ } from "./signal-numbers.js";
import { raise } from "./signals.js";

/** Transfers go in pieces of at most this size, so that a huge one can be preempted. */
const PIECE = 1 << 20;
/** In place of a position: at the file's own offset. */
export const AT_OFFSET = -1;

export function read(
  process: Process,
  file: OpenFile,
  buffers: readonly Uint8Array[],
  position: number,
  nonblocking: boolean,
): number | Blocked {
  if (!file.readable) fail("EBADF");
  if (position !== AT_OFFSET && !file.seekable) fail("ESPIPE");
  for (let piece = nextPiece(buffers, process.progress); piece; piece = nextPiece(buffers, process.progress)) {
    const count = position === AT_OFFSET ? file.read(piece, process) : file.readAt(piece, position + process.progress);
    if (count === BLOCKED) return process.progress || wait(process, file, nonblocking);
    if (advance(process, count)) return BLOCKED;
    if (count < piece.length) break;
  }
  return process.progress;
}

export function write(
  process: Process,
  file: OpenFile,
  buffers: readonly Uint8Array[],
  position: number,
  nonblocking: boolean,
): number | Blocked {
  if (!file.writable) fail("EBADF");
  if (position !== AT_OFFSET && !file.seekable) fail("ESPIPE");
  const parts = buffers.length > 1 && totalLength(buffers) <= PIPE_BUF ? [concatBytes(buffers)] : buffers;
  try {
    for (let piece = nextPiece(parts, process.progress); piece; piece = nextPiece(parts, process.progress)) {
      const count = writePiece(process, file, piece, position === AT_OFFSET ? AT_OFFSET : position + process.progress);
      if (count === BLOCKED) {
        const settles = process.progress > 0 && (nonblocking || process.signals.due);
        return settles ? process.progress : wait(process, file, nonblocking);
      }
      if (advance(process, count)) return BLOCKED;
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (error.code === "EPIPE") raise(process, SIGPIPE);
    // What was written is reported now, and the error by the next write.
    if (process.progress === 0) throw error;
  }
  if (file.flags & O_DSYNC && file.inode.kind === "file") file.sync();
  return process.progress;
}

function writePiece(process: Process, file: OpenFile, piece: Uint8Array, position: number): number {
  let bytes = piece;
  if (file.seekable && file instanceof SeekableFile) {
    const room = process.limits.soft(RLIMIT_FSIZE) - (position === AT_OFFSET ? file.writePosition : position);
    if (room <= 0) refuseSize(process);
    if (room < piece.length) bytes = piece.subarray(0, room);
    dropSetIds(process.credentials, file.inode);
  }
  return position === AT_OFFSET ? file.write(bytes, process) : file.writeAt(bytes, position);
}

/** ftruncate(2). */
export function truncate(process: Process, file: OpenFile, size: number): void {
  if (size < 0 || !file.writable || file.inode.kind !== "file") fail("EINVAL");
  if (size > MAX_FILE_SIZE) fail("EFBIG");
  if (size > process.limits.soft(RLIMIT_FSIZE) && size > file.inode.size) refuseSize(process);
  file.truncate(size);
  dropSetIds(process.credentials, file.inode);
}

function refuseSize(process: Process): never {
  if (process.progress === 0) raise(process, SIGXFSZ);
  return fail("EFBIG");
}

/** The next stretch of `buffers` after the first `done` bytes. */
function nextPiece(buffers: readonly Uint8Array[], done: number): Uint8Array | undefined {
  let skip = done;
  for (let index = 0; index < buffers.length; index++) {
    const buffer = buffers[index] as Uint8Array;
    if (skip < buffer.length)
      return skip === 0 && buffer.length <= PIECE ? buffer : buffer.subarray(skip, skip + PIECE);
    skip -= buffer.length;
  }
  return undefined;
}

/** Records a finished piece. Returns true if the process has to give way before the next. */
function advance(process: Process, count: number): boolean {
  const { scheduler } = process.kernel;
  process.progress += count;
  process.journal.clear();
  scheduler.charge(count >> 12);
  return count === PIECE && scheduler.sliceIsOver();
}

function wait(process: Process, file: OpenFile, nonblocking: boolean): Blocked {
  if (nonblocking) fail("EAGAIN");
  return file.changes ? process.waitOn(file.changes) : process.park();
}
