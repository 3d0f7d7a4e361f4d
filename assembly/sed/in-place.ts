// Editing in place. The result goes to a new file, which takes the old one's name only when it is complete.

import {
  EEXIST,
  ELOOP,
  errno,
  fchmod,
  fchown,
  getpid,
  O_CREAT,
  O_EXCL,
  readlink,
  rename,
  S_IFMT,
  S_ISREG,
  Stat,
  stat,
  Writer,
} from "forkless";
import { complainErrno } from "../lib/diagnostics";
import { Editor } from "./editor";
import { giveUp, IO_FAILURE, setDraft, stop } from "./failure";
import { Input } from "./input";
import { Output } from "./output";

const MOST_LINKS = 40;
const OWNER_ONLY = 0o600;

/** `backup` is a suffix, or a name in which "*" stands for the file's, or "" for none. */
export function editInPlace(editor: Editor, path: string, backup: string, delimiter: i32): void {
  const original = new Stat();
  if (stat(path, original) < 0) {
    complainErrno(path);
    return;
  }
  if (!S_ISREG(original.st_mode)) stop(`cannot edit ${path}: not a regular file`, IO_FAILURE);
  const input = new Input([path === "-" ? "./-" : path], delimiter);
  if (!input.isOpen) return;
  const draft = createDraft(path, delimiter);
  const fd = draft.writer.fd;
  editor.edit(input, draft);
  // Only root can give a file away, but the group may still be kept.
  if (fchown(fd, original.st_uid, original.st_gid) < 0) fchown(fd, -1, original.st_gid);
  if (!draft.writer.flush()) giveUp(`cannot edit ${path}`);
  fchmod(fd, original.st_mode & ~S_IFMT);
  if (!draft.writer.close()) giveUp(`cannot edit ${path}`);
  replace(path, draft.name, backup.includes("*") ? backup.replaceAll("*", path) : path + backup);
  setDraft(null);
}

/** The name of the file that a chain of symbolic links leads to. */
export function followLinks(path: string): string {
  let name = path;
  for (let count = 0, target = readlink(name); target !== null; target = readlink(name)) {
    if (++count > MOST_LINKS) giveUp(path, ELOOP);
    name = target.startsWith("/") ? target : folderOf(name) + target;
  }
  return name;
}

function createDraft(path: string, delimiter: i32): Output {
  let name = "";
  let writer: Writer | null = null;
  for (let attempt = 0; !writer; attempt++) {
    name = `${folderOf(path)}.sed-${getpid()}-${attempt}`;
    writer = Writer.open(name, O_CREAT | O_EXCL, OWNER_ONLY);
    if (!writer && errno !== EEXIST) giveUp(`cannot edit ${path}: cannot make a file beside it`);
  }
  setDraft(name);
  return new Output(<Writer>writer, name, delimiter);
}

function replace(path: string, draft: string, backup: string): void {
  if (backup !== path && rename(path, backup) < 0) giveUp(`cannot rename ${path} to ${backup}`);
  if (rename(draft, path) === 0) return;
  const reason = errno;
  rename(backup, path);
  giveUp(`cannot replace ${path}`, reason);
}

/** With its slash, or "" for the working directory. */
function folderOf(path: string): string {
  return path.substring(0, path.lastIndexOf("/") + 1);
}
