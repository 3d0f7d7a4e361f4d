import { Stat, stdout } from "forkless";
import { dieErrno, exitStatus } from "../diagnostics";
import { Options } from "../options";
import { cannot } from "./messages";
import { quote } from "./quoting";
import { statusOf } from "./status";
import { Follow, Walker } from "./walker";

export const CHANGER_OPTIONS = "R,recursive c,changes f,silent,quiet v,verbose H L P reference:";

let hasFailedInSilence = false;

/** What chmod and chown share: -R, -c, -f and -v. */
export abstract class Changer extends Walker {
  protected readonly options: Options;

  constructor(root: string, follow: Follow, options: Options) {
    super(root, follow);
    this.options = options;
  }

  run(): void {
    while (this.next()) {
      if (!this.isLeaving) this.change();
      if (!this.options.has("R")) this.skip();
    }
  }

  protected abstract change(): void;

  protected fail(action: string, code: i32): void {
    if (this.options.has("f")) hasFailedInSilence = true;
    else cannot(action, this.path, code);
  }

  protected get isTelling(): bool {
    return this.options.lastOf(["c", "v"]) !== "";
  }

  protected tell(subject: string, before: string, after: string): void {
    if (before !== after) stdout.writeLine(this.describeChange(before, after));
    else if (this.options.lastOf(["c", "v"]) === "v")
      stdout.writeLine(`${subject} of ${quote(this.path)} retained as ${after}`);
  }

  protected abstract describeChange(before: string, after: string): string;
}

export function changerStatus(): i32 {
  return hasFailedInSilence ? 1 : exitStatus();
}

/** The file that --reference names. */
export function referenceOf(options: Options): Stat | null {
  if (!options.has("reference")) return null;
  const status = statusOf(options.value("reference"));
  if (!status) dieErrno(`failed to get attributes of ${quote(options.value("reference"))}`);
  return status;
}
