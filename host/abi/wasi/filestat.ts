import { fail } from "../../base/errno.js";
import { changeTimes, type NewTime } from "../../fs/attributes.js";
import type { Inode, Kind } from "../../fs/inode.js";
import type { Guest } from "../guest.js";
import type { GuestMemory } from "../memory.js";

/** WASI has no type for a FIFO. */
export const FILE_TYPES: Readonly<Record<Kind, number>> = { fifo: 0, device: 2, directory: 3, file: 4, symlink: 7 };

export type FilestatWriter = (memory: GuestMemory, pointer: number, inode: Inode) => void;

export const writeFilestat: FilestatWriter = (memory, pointer, inode) => {
  memory.check(pointer, 64);
  writeIdentity(memory, pointer, inode);
  memory.setU64(pointer + 24, inode.links);
  writeSizeAndTimes(memory, pointer + 32, inode);
};

/** In wasi_unstable the link count has 32 bits, and shares a word with the type. */
export const writeUnstableFilestat: FilestatWriter = (memory, pointer, inode) => {
  memory.check(pointer, 56);
  writeIdentity(memory, pointer, inode);
  memory.setU32(pointer + 20, inode.links);
  writeSizeAndTimes(memory, pointer + 24, inode);
};

function writeIdentity(memory: GuestMemory, pointer: number, inode: Inode): void {
  memory.setU64(pointer, inode.volume.device);
  memory.setU64(pointer + 8, inode.number);
  memory.setWords(pointer + 16, FILE_TYPES[inode.kind], 0);
}

function writeSizeAndTimes(memory: GuestMemory, pointer: number, inode: Inode): void {
  memory.setU64(pointer, inode.size);
  memory.setU64(pointer + 8, inode.accessed);
  memory.setU64(pointer + 16, inode.modified);
  memory.setU64(pointer + 24, inode.changed);
}

export function setTimes(guest: Guest, inode: Inode, accessed: bigint, modified: bigint, flags: number): void {
  if (flags & ~0xf) fail("EINVAL");
  changeTimes(guest.process.credentials, inode, newTime(accessed, flags & 3), newTime(modified, flags >> 2));
}

/** `choice` has a bit for "this time" and a bit for "now". */
function newTime(time: bigint, choice: number): NewTime {
  if (choice === 3) fail("EINVAL");
  return choice === 1 ? time : choice === 2 ? "now" : undefined;
}
