import {
  AT_EACCESS,
  AT_REMOVEDIR,
  EACCES,
  EISDIR,
  ENOENT,
  ENOTDIR,
  ENOTEMPTY,
  errno,
  faccessat,
  S_ISLNK,
  stdout,
  unlinkat,
  W_OK,
} from "forkless";
import { isEmptyDirectory } from "./directories";
import { cannot, confirm, refuse } from "./messages";
import { quote } from "./quoting";
import { describeType } from "./status";
import { Follow, Walker } from "./walker";

export enum Asking {
  Never = 0,
  IfProtected = 1,
  Always = 2,
}

/** Removes a file or a tree. */
export class Remover extends Walker {
  isRecursive: bool = true;
  takesEmptyDirectories: bool = false;
  ignoresMissing: bool = false;
  staysOnDevice: bool = false;
  isVerbose: bool = false;
  asking: Asking = Asking.Never;
  /** The directories above this depth hold something that stays, so they stay too, with no further word. */
  private keptDepth: i32 = 0;
  /** Why the current directory could not be read. It may be empty all the same. */
  private readError: i32 = 0;

  constructor(root: string) {
    super(root, Follow.Never);
  }

  run(): void {
    while (this.next()) {
      if (this.isLeaving && this.depth < this.keptDepth) this.keptDepth = this.depth;
      else if (!(this.isDirectory && !this.isLeaving ? this.descend() : this.remove())) this.keptDepth = this.depth;
    }
  }

  protected fail(action: string, code: i32): void {
    if (action === "read") {
      this.readError = code;
    } else if (!this.ignoresMissing || (code !== ENOENT && code !== ENOTDIR)) {
      cannot("remove", this.path, code);
      this.keptDepth = this.depth;
    }
  }

  private descend(): bool {
    const isFenced = this.staysOnDevice && this.isOnOtherDevice;
    if (this.isRecursive && !isFenced && this.mayDescend()) return true;
    this.skip();
    if (isFenced) return refuse(`skipping ${quote(this.path)}, since it is on another device`);
    return !this.isRecursive && (this.takesEmptyDirectories ? this.remove() : cannot("remove", this.path, EISDIR));
  }

  private mayDescend(): bool {
    return this.asking === Asking.Never || isEmptyDirectory(this.directory, this.name) || this.ask("descend into");
  }

  private remove(): bool {
    const readError = this.readError;
    this.readError = 0;
    if (!this.ask("remove")) return false;
    if (unlinkat(this.directory, this.name, this.isDirectory ? AT_REMOVEDIR : 0) < 0) {
      if (errno === ENOENT && this.ignoresMissing) return true;
      return cannot("remove", this.path, errno === ENOTEMPTY && readError ? readError : errno);
    }
    if (this.isVerbose) stdout.writeLine(`removed ${this.isDirectory ? "directory " : ""}${quote(this.path)}`);
    return true;
  }

  private ask(action: string): bool {
    if (this.asking === Asking.Never) return true;
    const isProtected =
      !S_ISLNK(this.status.st_mode) && faccessat(this.directory, this.name, W_OK, AT_EACCESS) < 0 && errno === EACCES;
    if (!isProtected && this.asking === Asking.IfProtected) return true;
    return confirm(
      `${action} ${isProtected ? "write-protected " : ""}${describeType(this.status)} ${quote(this.path)}`,
    );
  }
}
