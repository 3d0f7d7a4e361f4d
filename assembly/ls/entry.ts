import { Bytes, S_ISDIR, Stat } from "forkless";
import { compareNames } from "../lib/files/paths";
import { compareVersions } from "../lib/versions";
import { Settings } from "./settings";

/** A file to be listed. */
export class Entry {
  name: string = "";
  /** If it could not be had, this is all zeros but for the type. */
  status: Stat = new Stat();
  isKnown: bool = true;
  /** What a symbolic link says, and the status of what that is. */
  linkText: string | null = null;
  linkStatus: Stat | null = null;

  get isDirectory(): bool {
    return S_ISDIR(this.status.st_mode);
  }

  get leadsToDirectory(): bool {
    const target = this.linkStatus;
    return target ? S_ISDIR(target.st_mode) : this.isDirectory;
  }

  /** "m", "c" or "u". */
  time(which: string): i64 {
    return which === "m" ? this.status.st_mtim : which === "c" ? this.status.st_ctim : this.status.st_atim;
  }
}

// A comparison cannot capture them.
let order = "";
let time = "";
let direction = 1;
let putsDirectoriesFirst = false;

export function sortEntries(entries: Entry[], settings: Settings): void {
  order = settings.order;
  time = settings.time;
  direction = settings.options.has("r") ? -1 : 1;
  putsDirectoriesFirst = settings.options.has("group-directories-first");
  if (order !== "none") entries.sort(compareEntries);
}

function compareEntries(first: Entry, second: Entry): i32 {
  if (putsDirectoriesFirst && first.leadsToDirectory !== second.leadsToDirectory)
    return first.leadsToDirectory ? -1 : 1;
  const byKey = order === "name" ? 0 : compareKeys(first, second);
  return direction * (byKey ? byKey : compareNames(first.name, second.name));
}

function compareKeys(first: Entry, second: Entry): i32 {
  if (order === "size") return largestFirst(first.status.st_size, second.status.st_size);
  if (order === "time") return largestFirst(first.time(time), second.time(time));
  if (order === "version") return compareVersions(Bytes.from(first.name), Bytes.from(second.name));
  return compareNames(extensionOf(first.name), extensionOf(second.name));
}

function largestFirst(first: i64, second: i64): i32 {
  return i32(first < second) - i32(first > second);
}

function extensionOf(name: string): string {
  return name.includes(".") ? name.substring(name.lastIndexOf(".")) : "";
}
