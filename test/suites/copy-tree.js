// Copies a folder of the host's into a board's own file system, with what a mount lacks: FIFOs and set-ID bits.

import { lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";

const USER_ID = 1000;

/** The copy has the same path, modes, times and hard links, and belongs to the board's user. */
export async function copyTree(board, path, firstNames = new Map()) {
  const stats = lstatSync(path);
  if (firstNames.has(stats.ino)) return board.fs.link(firstNames.get(stats.ino), path);
  firstNames.set(stats.ino, path);
  if (stats.isSymbolicLink()) return board.fs.symlink(readlinkSync(path), path);
  if (stats.isDirectory()) {
    await board.fs.mkdir(path, { recursive: true });
    for (const name of unlessForbidden(readdirSync, path, [])) await copyTree(board, `${path}/${name}`, firstNames);
  } else if (stats.isFIFO()) {
    if ((await board.run("mkfifo", [path])).exitCode !== 0) return;
  } else {
    await board.fs.writeFile(path, stats.isFile() ? unlessForbidden(readFileSync, path, "") : "");
  }
  await board.fs.chown(path, USER_ID, USER_ID);
  await board.fs.chmod(path, stats.mode & 0o7777);
  await board.fs.utimes(path, stats.atimeMs / 1000, stats.mtimeMs / 1000);
}

function unlessForbidden(read, path, fallback) {
  try {
    return read(path);
  } catch (error) {
    if (error.code === "EACCES") return fallback;
    throw error;
  }
}
