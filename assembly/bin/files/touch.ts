import {
  AT_FDCWD,
  AT_SYMLINK_NOFOLLOW,
  close,
  ENOENT,
  errno,
  futimens,
  O_CREAT,
  O_NONBLOCK,
  O_WRONLY,
  open,
  STDOUT_FILENO,
  UTIME_NOW,
  UTIME_OMIT,
  utimensat,
} from "forkless";
import { die, dieErrno, dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { cannot } from "../../lib/files/messages";
import { quote } from "../../lib/files/quoting";
import { statusOf } from "../../lib/files/status";
import { Options, parseOptions } from "../../lib/options";
import { Instant } from "../../lib/time/calendar";
import { parseDate, parseStamp } from "../../lib/time/parse";

const HELP = `usage: touch [-achm] [-d DATE | -r FILE | -t STAMP] FILE...
Set the times of files to now, and make those that do not exist. "-" is the file on stdout.

  -a, -m    only the time of access; only that of modification
  -c        make none
  -h        set a symbolic link's own times
  -d DATE   to this time, as date takes it
  -r FILE   to this file's times, from which a -d counts
  -t STAMP  to [[CC]YY]MMDDhhmm[.ss]`;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "a m c,no-create f h,no-dereference d,date: r,reference: t:");
  options.expectOperands(1);
  if (options.has("t") && options.lastOf(["d", "r"]) !== "")
    dieOfUsage("cannot specify times from more than one source");
  const reference = options.has("r") ? statusOf(options.value("r"), !options.has("h")) : null;
  if (options.has("r") && !reference) dieErrno(`failed to get attributes of ${quote(options.value("r"))}`);
  const time = reference ? 0 : chooseTime(options, UTIME_NOW);
  const accessed =
    options.has("m") && !options.has("a") ? UTIME_OMIT : reference ? chooseTime(options, reference.st_atim) : time;
  const modified =
    options.has("a") && !options.has("m") ? UTIME_OMIT : reference ? chooseTime(options, reference.st_mtim) : time;
  for (let index = 0; index < options.operands.length; index++)
    touch(options, options.operands[index], accessed, modified);
  return exitStatus();
}

function chooseTime(options: Options, base: i64): i64 {
  const option = options.lastOf(["d", "t"]);
  if (option === "") return base;
  const text = options.value(option);
  const instant =
    option === "t" ? parseStamp(text) : parseDate(text, base === UTIME_NOW ? Instant.now() : Instant.of(0, base));
  if (!instant) die(`invalid date format ${quote(text)}`);
  return (<Instant>instant).toNanoseconds();
}

function touch(options: Options, path: string, accessed: i64, modified: i64): bool {
  if (path === "-") return futimens(STDOUT_FILENO, accessed, modified) === 0 || cannot("touch", path);
  const flags = options.has("h") ? AT_SYMLINK_NOFOLLOW : 0;
  if (utimensat(AT_FDCWD, path, accessed, modified, flags) === 0) return true;
  if (errno === ENOENT && options.has("c")) return true;
  const fd = errno === ENOENT && !flags ? open(path, O_WRONLY | O_CREAT | O_NONBLOCK) : -1;
  if (fd < 0) return cannot("touch", path);
  close(fd);
  // A new file has the present times already, even on a mount that cannot set any.
  const isDone = accessed <= UTIME_OMIT && modified <= UTIME_OMIT;
  return isDone || utimensat(AT_FDCWD, path, accessed, modified) === 0 || cannot("set times of", path);
}
