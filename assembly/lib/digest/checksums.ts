// The command line of md5sum, sha1sum and sha256sum.

import { access, ENOENT, errno, F_OK, Reader, stdout } from "forkless";
import { lineEnd } from "../characters";
import { complain, dieOfUsage, exitStatus, warn } from "../diagnostics";
import { closeInput, Inputs, openInput } from "../inputs";
import { Options, parseOptions } from "../options";
import { Digest } from "./digest";

const OPTIONS_HELP = `
  -b, --binary      put * before each name; -t, the default, puts a space
  --tag             print lines in BSD's form
  -z, --zero        end lines with NUL, and leave names unescaped
  -c, --check       read each FILE as a list in either form, and check the files that it names

With -c:
  --ignore-missing  pass over files that do not exist
  --quiet           print only the failures
  --status          print nothing
  --strict          fail if a line is malformed
  -w, --warn        report each malformed line`;

const OPTIONS = "b,binary t,text tag z,zero c,check ignore-missing quiet status strict w,warn";

export function runChecksums(args: string[], usage: string, digest: Digest): i32 {
  const options = parseOptions(args, `${usage}\n${OPTIONS_HELP}`, OPTIONS);
  const checks = options.has("c");
  const misplaced = options.lastOf(
    checks ? ["b", "t", "tag", "z"] : ["ignore-missing", "quiet", "status", "strict", "w"],
  );
  if (misplaced !== "") dieOfUsage(`option '${misplaced}' has no meaning ${checks ? "with" : "without"} -c`);
  const inputs = new Inputs(options.operands);
  let passed = true;
  for (let input = inputs.next(); input; input = inputs.next()) {
    if (!checks) printSum(input, inputs.name, digest, options);
    else if (!new Check(digest, options).run(input, inputs.name)) passed = false;
  }
  return passed ? exitStatus() : 1;
}

function printSum(input: Reader, name: string, digest: Digest, options: Options): void {
  const sum = digest.of(input);
  if (input.error) return;
  const shown = options.has("z") ? name : escapeName(name);
  const mode = options.lastOf(["b", "t"]) === "b" ? "*" : " ";
  if (shown !== name) stdout.write("\\");
  stdout.writeLine(
    options.has("tag") ? `${digest.name} (${shown}) = ${sum}` : `${sum} ${mode}${shown}`,
    lineEnd(options.has("z")),
  );
}

/** A line with an escaped name starts with a backslash. */
function escapeName(name: string): string {
  return name.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
}

function unescapeName(name: string): string {
  const parts = name.split("\\\\");
  for (let index = 0; index < parts.length; index++) {
    parts[index] = parts[index].replaceAll("\\n", "\n").replaceAll("\\r", "\r");
  }
  return parts.join("\\");
}

function isHex(text: string): bool {
  for (let at = 0; at < text.length; at++) if (!"0123456789abcdefABCDEF".includes(text.charAt(at))) return false;
  return true;
}

/** Goes through one list. */
class Check {
  private readonly digest: Digest;
  private readonly options: Options;
  private wellFormed: i32 = 0;
  private malformed: i32 = 0;
  private unreadable: i32 = 0;
  private mismatched: i32 = 0;
  private matched: i32 = 0;

  constructor(digest: Digest, options: Options) {
    this.digest = digest;
    this.options = options;
  }

  /** Returns whether all was well. */
  run(list: Reader, listName: string): bool {
    for (let line = list.readLine(), number = 1; line; line = list.readLine(), number++) {
      let text = line.toString().trimStart();
      if (text.endsWith("\r")) text = text.slice(0, -1);
      if (text === "" || text.startsWith("#") || this.checkLine(text)) continue;
      this.malformed++;
      if (this.options.has("w")) warn(`${listName}: ${number}: improperly formatted ${this.digest.name} checksum line`);
    }
    this.tell(this.wellFormed > 0 ? this.malformed : 0, "line is", "lines are", "improperly formatted");
    this.tell(this.unreadable, "listed file", "listed files", "could not be read");
    this.tell(this.mismatched, "computed checksum", "computed checksums", "did NOT match");
    if (this.wellFormed === 0) complain(`${listName}: no properly formatted checksum lines found`);
    else if (this.matched + this.mismatched + this.unreadable === 0) complain(`${listName}: no file was verified`);
    return this.unreadable + this.mismatched === 0 && !(this.malformed > 0 && this.options.has("strict"));
  }

  /** Returns false if it is malformed. */
  private checkLine(line: string): bool {
    const isEscaped = line.startsWith("\\");
    const text = line.substring(i32(isEscaped));
    const length = this.digest.hexLength;
    const opening = `${this.digest.name} (`;
    const isTagged = text.startsWith(opening) && text.slice(0, -length).endsWith(") = ");
    const sum = isTagged ? text.slice(-length) : text.substring(0, length);
    const hasMode = " *".includes(text.charAt(length + 1));
    const name = isTagged
      ? text.slice(opening.length, -length - ") = ".length)
      : text.substring(length + 1 + i32(hasMode));
    if (name === "" || !isHex(sum) || !(isTagged || " \t".includes(text.charAt(length)))) return false;
    this.wellFormed++;
    this.checkFile(isEscaped ? unescapeName(name) : name, sum);
    return true;
  }

  private checkFile(name: string, expected: string): void {
    if (this.options.has("ignore-missing") && name !== "-" && access(name, F_OK) < 0 && errno === ENOENT) return;
    const file = openInput(name);
    const sum = file ? this.digest.of(file) : "";
    if (file) closeInput(file, name);
    if (!file || file.error) {
      this.unreadable++;
      this.report(name, "FAILED open or read");
    } else if (!isSameHex(sum, expected)) {
      this.mismatched++;
      this.report(name, "FAILED");
    } else {
      this.matched++;
      if (!this.options.has("quiet")) this.report(name, "OK");
    }
  }

  private report(name: string, verdict: string): void {
    if (this.options.has("status")) return;
    stdout.writeLine(`${name.includes("\n") ? `\\${escapeName(name)}` : name}: ${verdict}`);
  }

  private tell(count: i32, one: string, many: string, what: string): void {
    if (count > 0 && !this.options.has("status")) warn(`WARNING: ${count} ${count === 1 ? one : many} ${what}`);
  }
}

function isSameHex(lowerCase: string, anyCase: string): bool {
  for (let at = 0; at < lowerCase.length; at++)
    if (lowerCase.charCodeAt(at) !== (anyCase.charCodeAt(at) | 0x20)) return false;
  return true;
}
