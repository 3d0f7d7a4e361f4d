// The primaries that only look at a file.

import { Bytes, faccessat, readlinkat, S_IFDIR, S_ISLNK, S_ISREG, Stat } from "forkless";
import { isEmptyDirectory } from "../lib/files/directories";
import { ALL_PERMISSIONS, applyMode } from "../lib/files/modes";
import { basename } from "../lib/files/paths";
import { isSameFile, ownerName, statusOf, typeLetter } from "../lib/files/status";
import { Walker } from "../lib/files/walker";
import { Pattern } from "../lib/pattern";
import { Regex } from "../regex";
import { Expression } from "./expression";

export enum Subject {
  Name = 0,
  Path = 1,
  LinkText = 2,
}

export function linkTextOf(file: Walker): string | null {
  return S_ISLNK(file.status.st_mode) ? readlinkat(file.directory, file.name) : null;
}

export class PatternTest extends Expression {
  constructor(
    private readonly subject: Subject,
    private readonly pattern: Pattern,
  ) {
    super();
  }

  holds(file: Walker): bool {
    const text =
      this.subject === Subject.LinkText
        ? linkTextOf(file)
        : this.subject === Subject.Name
          ? basename(file.name)
          : file.path;
    return text !== null && this.pattern.matches(text);
  }
}

export class RegexTest extends Expression {
  constructor(private readonly regex: Regex) {
    super();
  }

  holds(file: Walker): bool {
    return this.regex.test(Bytes.from(file.path));
  }
}

/** The type of a link's target if the link was not followed, and that of the link if it was. */
export function otherStatusOf(file: Walker): Stat {
  const other = statusOf(file.name, !file.followsLinks, file.directory);
  return other ? other : file.status;
}

export class TypeTest extends Expression {
  constructor(
    private readonly letters: string,
    private readonly looksAtOther: bool,
  ) {
    super();
  }

  holds(file: Walker): bool {
    return this.letters.includes(typeLetter((this.looksAtOther ? otherStatusOf(file) : file.status).st_mode));
  }
}

/** The first three are in the order of the letters "acm". */
export enum Field {
  Accessed = 0,
  Changed = 1,
  Modified = 2,
  Size = 3,
  Links = 4,
  Inode = 5,
  User = 6,
  Group = 7,
}

export function fieldOf(status: Stat, field: Field): i64 {
  if (field <= Field.Modified)
    return field === Field.Accessed ? status.st_atim : field === Field.Changed ? status.st_ctim : status.st_mtim;
  if (field >= Field.User) return <u32>(field === Field.User ? status.st_uid : status.st_gid);
  return field === Field.Size ? status.st_size : field === Field.Links ? status.st_nlink : <i64>status.st_ino;
}

/** Every comparison of a number or a time comes to this. Both ends count. */
export class RangeTest extends Expression {
  constructor(
    private readonly field: Field,
    private readonly least: i64,
    private readonly most: i64,
  ) {
    super();
  }

  holds(file: Walker): bool {
    const value = fieldOf(file.status, this.field);
    return value >= this.least && value <= this.most;
  }
}

export class PermissionTest extends Expression {
  /** "-" for all of the bits, "/" for any, and otherwise exactly those. */
  private readonly sign: string;
  private readonly forFiles: i32;
  private readonly forDirectories: i32;

  constructor(text: string) {
    super();
    const mode = text.substring(i32(text.startsWith("-") || text.startsWith("/")));
    this.sign = text.charAt(0);
    this.forFiles = applyMode(mode, 0, 0);
    this.forDirectories = applyMode(mode, S_IFDIR, 0);
  }

  holds(file: Walker): bool {
    const wanted = file.isDirectory ? this.forDirectories : this.forFiles;
    const mode = file.status.st_mode & ALL_PERMISSIONS;
    if (this.sign === "/") return wanted === 0 || (mode & wanted) !== 0;
    return (this.sign === "-" ? mode & wanted : mode) === wanted;
  }
}

export class AccessTest extends Expression {
  constructor(private readonly wanted: i32) {
    super();
  }

  holds(file: Walker): bool {
    return faccessat(file.directory, file.name, this.wanted, 0) === 0;
  }
}

export class SameFileTest extends Expression {
  constructor(private readonly other: Stat) {
    super();
  }

  holds(file: Walker): bool {
    return isSameFile(file.status, this.other);
  }
}

export class EmptyTest extends Expression {
  holds(file: Walker): bool {
    if (file.isDirectory) return isEmptyDirectory(file.directory, file.name);
    return S_ISREG(file.status.st_mode) && file.status.st_size === 0;
  }
}

export class OrphanTest extends Expression {
  constructor(private readonly isGroup: bool) {
    super();
  }

  holds(file: Walker): bool {
    return ownerName(this.isGroup ? file.status.st_gid : file.status.st_uid, this.isGroup, "") === "";
  }
}
