// What a command's name stands for.

import { AT_EACCESS, AT_FDCWD, Bytes, faccessat, S_ISREG, X_OK } from "forkless";
import { Builtin, findPrintingBuiltin, findRegularBuiltin, findSpecialBuiltin } from "../builtins/table";
import { Node } from "../syntax/tree";
import { settingOf, variable } from "../variables";
import { Decoder, Encoder } from "./codec";
import { modeOf } from "./redirections";

export const DEFAULT_PATH = "/usr/local/bin:/bin";

/** A function. It is encoded when a subshell first needs it, and decoded there only if it is called. */
export class Definition {
  /** The script that it is from. */
  origin: string = "";
  tree: Node | null = null;
  bytes: Bytes | null = null;

  get body(): Node | null {
    if (!this.tree) this.tree = new Decoder(<Bytes>this.bytes).tree();
    return this.tree;
  }

  get encoded(): Bytes {
    const known = this.bytes;
    if (known) return known;
    const encoder = new Encoder();
    if (encoder.tree(<Node>this.tree)) this.bytes = encoder.bytes;
    return encoder.bytes;
  }
}

export class Command {
  readonly name: string;
  definition: Definition | null = null;
  builtin: Builtin | null = null;
  isSpecial: bool = false;
  /** Whether it is a built-in that may be run in place of a subshell, since all it does is print. */
  onlyPrints: bool = false;
  /** The program that `locate` found, or "". */
  path: string = "";
  /** The version of PATH for which `path` holds, or -1. */
  pathVersion: i32 = -1;
  private isClassified: bool = false;

  constructor(name: string) {
    this.name = name;
  }

  get exists(): bool {
    return modeOf(this.path) !== 0;
  }

  get isHashed(): bool {
    return this.pathVersion === variable("PATH").version;
  }

  classify(): Command {
    if (this.isClassified) return this;
    this.isClassified = true;
    this.builtin = findPrintingBuiltin(this.name);
    this.onlyPrints = this.builtin !== null;
    if (!this.builtin) this.builtin = findSpecialBuiltin(this.name);
    this.isSpecial = this.builtin !== null && (!this.onlyPrints || this.name === ":" || this.name === "trap");
    if (!this.builtin) this.builtin = findRegularBuiltin(this.name);
    return this;
  }

  /** Sets `path`, from memory if PATH has not changed. */
  locate(): Command {
    if (this.isHashed) return this;
    this.path = search(this.name, settingOf("PATH", DEFAULT_PATH), X_OK);
    const isLasting = this.path.startsWith("/") && !this.name.includes("/") && mayAccess(this.path, X_OK);
    this.pathVersion = isLasting ? variable("PATH").version : -1;
    return this;
  }

  /** For when the remembered program has gone. Returns whether there is another. */
  hasMoved(): bool {
    const before = this.path;
    this.pathVersion = -1;
    return this.locate().path !== before;
  }
}

export const commands = new Map<string, Command>();

/** The record for a name, without working out whether it is a built-in. */
export function commandEntry(name: string): Command {
  if (commands.has(name)) return commands.get(name);
  const created = new Command(name);
  // Paths are no use to remember, and a script may run any number of them.
  if (!name.includes("/")) commands.set(name, created);
  return created;
}

export function findCommand(name: string): Command {
  return commandEntry(name).classify();
}

/** As found in the default PATH, which is not remembered. */
export function standardProgram(name: string): Command {
  const command = new Command(name);
  command.path = search(name, DEFAULT_PATH, X_OK);
  return command;
}

export function mayAccess(path: string, mode: i32): bool {
  return faccessat(AT_FDCWD, path, mode, AT_EACCESS) === 0;
}

/** The first file of that name which allows `mode`. Failing that the first of any, for its error, or "". */
export function search(name: string, directories: string, mode: i32): string {
  if (name === "" || name.includes("/")) return name;
  const list = `${directories}:`.split(":");
  let denied = "";
  for (let index = 0; index + 1 < list.length; index++) {
    const path = `${list[index] === "" ? "." : list[index]}/${name}`;
    if (!S_ISREG(modeOf(path))) continue;
    if (mayAccess(path, mode)) return path;
    if (denied === "") denied = path;
  }
  return denied;
}
