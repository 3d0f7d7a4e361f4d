import { ENOSYS, Stat, setenv, stat, stdout } from "forkless";
import { complain, dieErrno, dieOfUsage, exitStatus } from "../../lib/diagnostics";
import { Inputs } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";
import { Instant } from "../../lib/time/calendar";
import { parseDate } from "../../lib/time/parse";
import { strftime } from "../../lib/time/strftime";
import { localZone } from "../../lib/time/zone";

const HELP = `usage: date [-u] [-d DATE | -f FILE | -r FILE] [-I[PRECISION] | -R | +FORMAT]
Print the time, in the zone that TZ gives.

  -d DATE  this time: @SECONDS, 2024-02-29T12:00Z, "Mar 1 5pm", yesterday, "last friday", "3 days ago"
  -f FILE  the time on each line of FILE
  -r FILE  when FILE was last modified
  -u       in UTC
  -I       as in ISO 8601, to the date, hours, minutes, seconds or ns
  -R       as in e-mail
  --rfc-3339=PRECISION  to the date, seconds or ns

FORMAT is strftime's:
  %Y %y %C year, in century, century    %m %b %B month       %d %e %j day, in year   %a %A %u %w weekday
  %H %k %I %l hour    %p %P AM, am      %M minute            %S second               %N nanosecond
  %U %W %V week       %G %g its year    %q quarter           %s since 1970           %z %:z %Z zone
  %F %D %x date       %T %R %r %X time  %c both              %n newline              %t tab
After the % may come - (no padding), _ (spaces), 0 (zeros), ^ (capitals), # (the other case), and a width.`;

const OPTIONS = "d,date: f,file: r,reference: s,set: u,utc,universal I,iso-8601:: R,rfc-email,rfc-2822 rfc-3339:";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(0, 1);
  if (options.has("u")) setenv("TZ", "UTC0");
  const setsClock = options.has("s") || (options.operands.length > 0 && !options.operands[0].startsWith("+"));
  if (setsClock) dieErrno("cannot set date", ENOSYS);
  if (i32(options.has("d")) + i32(options.has("f")) + i32(options.has("r")) > 1) {
    dieOfUsage("only one of -d, -f and -r can be given");
  }
  const format = chooseFormat(options);
  if (options.has("d")) showDate(format, options.value("d"));
  else if (options.has("f")) showEachLine(format, options.value("f"));
  else show(format, options.has("r") ? modificationTime(options.value("r")) : Instant.now());
  return exitStatus();
}

function chooseFormat(options: Options): string {
  const formats = options.operands.map<string>((operand) => operand.substring(1));
  if (options.has("R")) formats.push("%a, %d %b %Y %T %z");
  if (options.has("I")) formats.push(isoFormat(options.value("I"), "T", ","));
  if (options.has("rfc-3339")) formats.push(isoFormat(options.value("rfc-3339"), " ", "."));
  if (formats.length > 1) dieOfUsage("multiple output formats specified");
  return formats.length > 0 ? formats[0] : "%a %b %e %T %Z %Y";
}

function isoFormat(precision: string, separator: string, point: string): string {
  if ("date".startsWith(precision)) return "%F";
  const names = ["hours", "minutes", "seconds", "ns"];
  const clocks = ["%H", "%R", "%T", `%T${point}%N`];
  let index = 0;
  while (index < names.length && !names[index].startsWith(precision)) index++;
  if (index === names.length) dieOfUsage(`invalid precision '${precision}'`);
  return `%F${separator}${clocks[index]}%:z`;
}

function modificationTime(path: string): Instant {
  const status = new Stat();
  if (stat(path, status) < 0) dieErrno(path);
  return Instant.of(0, status.st_mtim);
}

function showEachLine(format: string, path: string): void {
  const inputs = new Inputs([path]);
  for (let input = inputs.next(); input; input = inputs.next()) {
    for (let line = input.readLine(); line; line = input.readLine()) showDate(format, line.toString());
  }
}

function showDate(format: string, text: string): void {
  const instant = parseDate(text);
  if (instant) show(format, instant);
  else complain(`invalid date '${text}'`);
}

function show(format: string, instant: Instant): void {
  stdout.writeLine(strftime(format, localZone().wallTimeAt(instant)));
}
