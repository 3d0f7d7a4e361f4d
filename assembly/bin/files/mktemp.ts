import {
  close,
  EEXIST,
  ENOENT,
  errno,
  getentropy,
  getenv,
  mkdir,
  O_CREAT,
  O_EXCL,
  open,
  rmdir,
  setErrno,
  stdout,
  unlink,
} from "forkless";
import { die, dieErrno } from "../../lib/diagnostics";
import { joinPath } from "../../lib/files/paths";
import { quote } from "../../lib/files/quoting";
import { statusOf } from "../../lib/files/status";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: mktemp [-dqtu] [-p DIRECTORY] [--suffix=TEXT] [TEMPLATE]
Make a new file that only its owner can use, and print its path. The last run of three or more X's in TEMPLATE
becomes random. With no TEMPLATE, it is tmp.XXXXXXXXXX in $TMPDIR or /tmp.

  -d            make a directory
  -p DIRECTORY  put it there; --tmpdir alone means $TMPDIR or /tmp
  -t            put it in $TMPDIR, or else as -p says, or else in /tmp
  -q            say nothing if it cannot be made
  -u            only print a name that is free`;

const ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const FEWEST_PLACES = 3;
const MOST_ATTEMPTS = 238_328;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "d,directory p: tmpdir:: t q,quiet u,dry-run suffix:");
  options.expectOperands(0, 1);
  const template = options.operands.length > 0 ? options.operands[0] : "tmp.XXXXXXXXXX";
  const end = template.lastIndexOf("X") + 1;
  let start = end;
  while (template.charAt(start - 1) === "X") start--;
  if (end - start < FEWEST_PLACES) die(`too few X's in template ${quote(template)}`);
  if (options.has("suffix") && end < template.length) die(`with --suffix, template ${quote(template)} must end in X`);
  const suffix = options.value("suffix", template.substring(end));
  if (suffix.includes("/")) die(`invalid suffix ${quote(suffix)}, contains directory separator`);
  const prefix = joinPath(chooseDirectory(options, template), template.substring(0, start));

  for (let attempt = 0; attempt === 0 || (errno === EEXIST && attempt < MOST_ATTEMPTS); attempt++) {
    const path = prefix + randomText(end - start) + suffix;
    if (create(options, path)) return announce(options, path);
  }
  const pattern = quote(prefix + template.substring(start, end) + suffix);
  if (!options.has("q"))
    dieErrno(`failed to create ${options.has("d") ? "directory" : "file"} via template ${pattern}`);
  return 1;
}

function chooseDirectory(options: Options, template: string): string {
  const option = options.lastOf(["p", "tmpdir"]);
  if (option === "" && !options.has("t") && options.operands.length > 0) return "";
  if (options.has("t") && template.includes("/"))
    die(`invalid template, ${quote(template)}, contains directory separator`);
  if (template.startsWith("/")) die(`invalid template, ${quote(template)}; with --tmpdir, it may not be absolute`);
  const given = options.value(option);
  const variable = getenv("TMPDIR");
  if (variable !== null && variable !== "" && (given === "" || options.has("t"))) return variable;
  return given === "" ? "/tmp" : given;
}

function randomText(length: i32): string {
  const noise = new Uint8Array(length);
  getentropy(noise);
  const letters = new Array<string>(length);
  for (let at = 0; at < length; at++) letters[at] = ALPHABET.charAt(<i32>noise[at] % ALPHABET.length);
  return letters.join("");
}

function create(options: Options, path: string): bool {
  if (options.has("u")) {
    if (statusOf(path, false)) setErrno(EEXIST);
    return errno === ENOENT;
  }
  if (options.has("d")) return mkdir(path, 0o700) === 0;
  const fd = open(path, O_CREAT | O_EXCL, 0o600);
  return fd >= 0 && close(fd) === 0;
}

/** Nobody could remove a file whose name they never learnt. */
function announce(options: Options, path: string): i32 {
  stdout.writeLine(path);
  if (!stdout.flush() && !options.has("u") && unlink(path) < 0) rmdir(path);
  return 0;
}
