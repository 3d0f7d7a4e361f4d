import { fromByteString } from "../../base/bytes.js";
import { fail } from "../../base/errno.js";
import type { Directory, Inode } from "../../fs/inode.js";
import { OpenDirectory } from "../../fs/open-file.js";
import type { Guest } from "../guest.js";
import { FILE_TYPES } from "./filestat.js";
import { FD_READDIR } from "./rights.js";

const HEADER = 24;

/** Fills the buffer to its last byte unless the listing ends, since a short count means the end. Returns the count. */
export function readDirectory(guest: Guest, fd: number, buffer: Uint8Array, cookie: bigint): number {
  const { process } = guest;
  if (!(guest.file(fd) instanceof OpenDirectory)) fail("ENOTDIR");
  const file = guest.file(fd, FD_READDIR) as OpenDirectory;
  if (!file.readable) fail("EBADF");
  const names = file.listing(cookie === 0n);
  const header = new DataView(new ArrayBuffer(HEADER));
  let used = 0;
  const append = (bytes: Uint8Array): void => {
    buffer.set(bytes.subarray(0, buffer.length - used), used);
    used = Math.min(buffer.length, used + bytes.length);
  };

  for (let position = Number(BigInt.asUintN(64, cookie)); position < names.length && used < buffer.length; position++) {
    const name = names[position] as string;
    const inode = entryOf(file.inode, name, process.root);
    if (!inode) continue;
    header.setBigUint64(0, BigInt(position + 1), true);
    header.setBigUint64(8, BigInt(inode.number), true);
    header.setUint32(16, name.length, true);
    header.setUint8(20, FILE_TYPES[inode.kind]);
    append(new Uint8Array(header.buffer));
    append(fromByteString(name));
  }
  process.kernel.scheduler.charge(used >> 5);
  return used;
}

function entryOf(directory: Directory, name: string, root: Directory): Inode | undefined {
  if (name === "..") return directory === root ? root : directory.parent;
  return name === "." ? directory : directory.child(name);
}
