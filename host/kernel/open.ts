import { fail } from "../base/errno.js";
import { ask } from "../base/journal.js";
import { BLOCKED, type Blocked } from "../base/wait-queue.js";
import { checkAccess, EXECUTE, isRoot } from "../fs/access.js";
import { O_CLOEXEC, O_EXEC, O_NONBLOCK } from "../fs/flags.js";
import { type Directory, Fifo, type Inode } from "../fs/inode.js";
import { asDirectory, type Path } from "../fs/lookup.js";
import { findToOpen, type Opening, openFound } from "../fs/open.js";
import type { OpenFile } from "../fs/open-file.js";
import { PipeEnd } from "./pipe.js";
import type { Process } from "./process.js";

/** open(2). The file gets the descriptor `fd`, which by default is the lowest that is free. */
export function open(process: Process, path: Path, flags: number, mode: number, fd?: number): number | Blocked {
  const { kernel, descriptors } = process;
  const target = fd ?? descriptors.lowestFree();
  kernel.checkRoomForFiles(1);
  const opening = findToOpen(process, path, flags, mode);
  const isPipe = opening.inode instanceof Fifo && !(flags & O_EXEC);
  const file = isPipe ? openFifo(process, opening, flags) : openFound(process, opening, flags);
  if (file === BLOCKED) return BLOCKED;
  descriptors.put(target, { file: kernel.count(file), closeOnExec: (flags & O_CLOEXEC) !== 0 });
  return target;
}

/** Opening one end of a FIFO waits for the other. */
function openFifo(process: Process, opening: Opening, flags: number): OpenFile | Blocked {
  const { kernel } = process;
  const { inode } = opening;
  // The end has to stay open between attempts, for its peer to see. The journal closes it if the call is given up.
  const end = ask(
    `open FIFO ${inode.number}`,
    () => new PipeEnd(kernel, inode, flags),
    (unwanted) => unwanted.release(),
  );
  if (inode.volume === kernel.unnamedFiles) return end;
  end.place = opening;
  if (end.hasMetPeer || (end.readable && flags & O_NONBLOCK)) return end;
  return flags & O_NONBLOCK ? fail("ENXIO") : process.waitOn(end.changes);
}

function enterable(process: Process, inode: Inode): Directory {
  const directory = asDirectory(inode);
  checkAccess(process.credentials, directory, EXECUTE);
  return directory;
}

export function changeDirectory(process: Process, inode: Inode): void {
  process.cwd = enterable(process, inode);
}

export function changeRoot(process: Process, inode: Inode): void {
  const root = enterable(process, inode);
  if (!isRoot(process.credentials)) fail("EPERM");
  process.root = root;
}
