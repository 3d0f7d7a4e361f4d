// The primaries that do something, other than run a command.

import { AT_REMOVEDIR, ELOOP, errno, stdout, unlinkat } from "forkless";
import { cannot } from "../lib/files/messages";
import { ALL_PERMISSIONS, modeText } from "../lib/files/modes";
import { withoutTrailingSlashes } from "../lib/files/paths";
import { escapeName } from "../lib/files/quoting";
import { divideRoundingUp, KIBIBYTE } from "../lib/files/sizes";
import { BYTES_PER_BLOCK, ownerName, statusOf, typeLetter } from "../lib/files/status";
import { Template } from "../lib/files/template";
import { Walker } from "../lib/files/walker";
import { Scanner } from "../lib/scanner";
import { formatFileTime, isRecent } from "../lib/time/strftime";
import { Expression } from "./expression";
import { Field, fieldOf, linkTextOf } from "./tests";

export class Print extends Expression {
  constructor(private readonly terminator: i32) {
    super();
  }

  holds(file: Walker): bool {
    stdout.writeLine(file.path, this.terminator);
    return true;
  }
}

export class Prune extends Expression {
  holds(file: Walker): bool {
    file.skip();
    return true;
  }
}

export class Delete extends Expression {
  holds(file: Walker): bool {
    return (
      file.name === "." ||
      unlinkat(file.directory, file.name, file.isDirectory ? AT_REMOVEDIR : 0) === 0 ||
      cannot("delete", file.path)
    );
  }
}

export class Printf extends Expression {
  constructor(private readonly format: string) {
    super();
  }

  holds(file: Walker): bool {
    new FileTemplate(file).print(this.format, true);
    return true;
  }
}

export class List extends Expression {
  holds(file: Walker): bool {
    const time = file.status.st_mtim;
    const link = linkTextOf(file);
    new FileTemplate(file).print("%9i %6k %M %3n %-8u %-8g %8s ", false);
    stdout.write(`${formatFileTime(isRecent(time) ? "%b %e %R" : "%b %e  %Y", time)} ${escapeName(file.path, '\\ "')}`);
    stdout.writeLine(link === null ? "" : ` -> ${escapeName(link, '\\ "')}`);
    return true;
  }
}

/** GNU's seconds have ten decimals. */
const DECIMALS = ".%N0";

class FileTemplate extends Template {
  constructor(private readonly file: Walker) {
    super();
  }

  protected expand(format: Scanner): string {
    const letter = format.next();
    if (letter === "d") return this.number(this.file.depth);
    if (letter === "m") return this.number(this.file.status.st_mode & ALL_PERMISSIONS, 8);
    if (letter === "") return "%";
    const timeField = max("act".indexOf(letter), "ACT".indexOf(letter));
    if (timeField < 0) return this.text(this.ofName(letter));
    const layout = "act".includes(letter) ? `%a %b %e %T${DECIMALS} %Y` : timeLayout(format.next());
    return this.text(formatFileTime(layout, fieldOf(this.file.status, <Field>timeField)));
  }

  private ofName(letter: string): string {
    const file = this.file;
    const path = file.path;
    if (letter === "p") return path;
    if (letter === "H") return file.root;
    if (letter === "P") return path.substring(file.root.length + i32(!file.root.endsWith("/")));
    const slash = withoutTrailingSlashes(path).lastIndexOf("/");
    if (letter === "f") return path === "/" ? path : path.substring(slash + 1);
    if (letter === "h") return slash < 0 ? "." : path.substring(0, slash);
    if (letter !== "l") return this.ofStatus(letter);
    const link = linkTextOf(file);
    return link === null ? "" : link;
  }

  private ofStatus(letter: string): string {
    const file = this.file;
    const status = file.status;
    const field = "sniUG".indexOf(letter);
    if (field >= 0) return fieldOf(status, <Field>(Field.Size + field)).toString();
    if (letter === "u" || letter === "g")
      return ownerName(letter === "g" ? status.st_gid : status.st_uid, letter === "g");
    if (letter === "b") return status.st_blocks.toString();
    if (letter === "k") return divideRoundingUp(status.st_blocks * BYTES_PER_BLOCK, KIBIBYTE).toString();
    if (letter === "D") return status.st_dev.toString();
    if (letter === "M") return modeText(status.st_mode);
    if (letter === "y") return typeLetter(status.st_mode);
    if (letter !== "Y") return `%${letter}`;
    const target = statusOf(file.name, true, file.directory);
    return target ? typeLetter(target.st_mode) : errno === ELOOP ? "L" : "N";
  }
}

/** For the letter after %A, %C or %T. */
function timeLayout(letter: string): string {
  const layout = letter === "@" ? "%s" : letter === "+" ? "%F+%T" : `%${letter}`;
  return letter !== "" && "@+STX".includes(letter) ? layout + DECIMALS : layout;
}
