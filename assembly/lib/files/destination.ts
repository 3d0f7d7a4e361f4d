// What cp, mv and ln have in common: where each operand goes, and what becomes of a file that is there.

import { ENOTDIR, errno, getpid, S_ISDIR, Stat } from "forkless";
import { dieErrno, dieOfUsage } from "../diagnostics";
import { Options } from "../options";
import { confirm, refuse } from "./messages";
import { basename, dirname, joinPath } from "./paths";
import { quote } from "./quoting";
import { statusOf } from "./status";

export const DESTINATION_OPTIONS = "f,force i,interactive t,target-directory: T,no-target-directory v,verbose";

export class Destination {
  readonly sources: string[];
  readonly path: string;
  isDirectory: bool = false;
  private readonly filledFrom: Map<string, string> = new Map<string, string>();

  /** Ends the program if the operands make no sense. */
  constructor(options: Options, followsLink: bool = true) {
    const isNamed = options.has("t");
    const operands = options.operands;
    options.expectOperands(1, options.has("T") ? 2 : i32.MAX_VALUE);
    if (isNamed && options.has("T")) dieOfUsage("-t and -T cannot be combined");
    if (!isNamed && operands.length === 1) dieOfUsage(`missing destination file operand after ${quote(operands[0])}`);
    this.sources = isNamed ? operands : operands.slice(0, -1);
    this.path = isNamed ? options.value("t") : operands[operands.length - 1];
    const status = statusOf(this.path, followsLink || isNamed);
    this.isDirectory = !options.has("T") && status !== null && S_ISDIR(status.st_mode);
    const needsDirectory = isNamed || operands.length > 2;
    if (needsDirectory && !this.isDirectory) dieErrno(`target ${quote(this.path)}`, status ? ENOTDIR : errno);
  }

  pathFor(source: string): string {
    const name = basename(source);
    return this.isDirectory ? joinPath(this.path, name === ".." || name === "/" ? "." : name) : this.path;
  }

  /** Complains if another operand has just been put at `target`, since only one of the two could stay. */
  claim(source: string, target: string): bool {
    const isTaken = this.filledFrom.has(target) && this.filledFrom.get(target) !== source && this.isFile(target);
    if (isTaken) return refuse(`will not overwrite just-created ${quote(target)} with ${quote(source)}`);
    if (statusOf(source, false)) this.filledFrom.set(target, source);
    return true;
  }

  private isFile(path: string): bool {
    const status = statusOf(path, false);
    return status !== null && !S_ISDIR(status.st_mode);
  }
}

/** Goes by -n, -u and -i. `policy` is the one of "n", "i" and "f" that holds. */
export function mayReplace(options: Options, policy: string, source: Stat, existing: Stat, path: string): bool {
  if (policy === "n" || (options.has("u") && !S_ISDIR(source.st_mode) && existing.st_mtim >= source.st_mtim))
    return false;
  return policy !== "i" || confirm(`overwrite ${quote(path)}`);
}

/** A name that is free, in the same directory. */
export function spareNameBeside(path: string): string {
  let spare = joinPath(dirname(path), `.new.${getpid()}`);
  while (statusOf(spare, false)) spare += "~";
  return spare;
}
