import {
  CLOCK_MONOTONIC,
  clock_gettime,
  EINTR,
  errno,
  O_APPEND,
  O_CREAT,
  O_TRUNC,
  POSIX_SPAWN_SETSIGDEF,
  Ref,
  ResourceUsage,
  SIG_IGN,
  SIGINT,
  SIGQUIT,
  SignalSet,
  SpawnAttributes,
  sigaddset,
  signal,
  stderr,
  WEXITSTATUS,
  WIFSIGNALED,
  Writer,
  WTERMSIG,
  wait4,
} from "forkless";
import { dieErrno, setFailureStatus } from "../../lib/diagnostics";
import { OWN_FAILURE, reportNotRun, shellStatus, startCommand } from "../../lib/launch";
import { parseOptions } from "../../lib/options";

const HELP = `usage: time [-ap] [-f FORMAT] [-o FILE] COMMAND [ARGUMENT...]
Run COMMAND, and report on stderr how long it took. Time in the kernel counts as the user's.

  -p, --portability    use POSIX's format, which is the default
  -f, --format FORMAT  use this one: %e seconds elapsed, %E the same as [H:]M:S, %U user and %S system seconds,
                       %P share of the processor, %M peak memory in KiB, %x exit status, %C the command, \\n and \\t
  -o, --output FILE    write the report there
  -a, --append         add to that file`;

const POSIX_FORMAT = "real %e\nuser %U\nsys %S";
const NANOSECONDS_PER_HUNDREDTH: i64 = 10_000_000;

export function main(args: string[]): i32 {
  setFailureStatus(OWN_FAILURE);
  const options = parseOptions(args, HELP, "+ p,portability f,format: o,output: a,append");
  options.expectOperands(1);
  const output = options.has("o")
    ? Writer.open(options.value("o"), O_CREAT | (options.has("a") ? O_APPEND : O_TRUNC))
    : stderr;
  if (!output) dieErrno(options.value("o"));
  const run = new Run(options.operands);
  (<Writer>output).writeLine(run.format(options.lastOf(["p", "f"]) === "f" ? options.value("f") : POSIX_FORMAT));
  if (!(<Writer>output).flush()) dieErrno("write error");
  return shellStatus(run.status.value);
}

/** Ctrl-C and Ctrl-\ are for the command alone, so that there is still a report. */
function passOverKeyboardSignals(): SpawnAttributes {
  const restored = new SignalSet();
  if (signal(SIGINT, SIG_IGN) !== SIG_IGN) sigaddset(restored, SIGINT);
  if (signal(SIGQUIT, SIG_IGN) !== SIG_IGN) sigaddset(restored, SIGQUIT);
  return { flags: POSIX_SPAWN_SETSIGDEF, defaults: restored.bits };
}

class Run {
  readonly status: Ref<i32> = new Ref<i32>();
  private readonly usage: ResourceUsage = new ResourceUsage();
  private readonly command: string[];
  private elapsed: i64 = 0;

  constructor(command: string[]) {
    this.command = command;
    const start = clock_gettime(CLOCK_MONOTONIC);
    const child = startCommand(command, null, passOverKeyboardSignals());
    if (child < 0) this.status.value = reportNotRun(command[0]) << 8;
    else while (wait4(child, this.status, 0, this.usage) < 0 && errno === EINTR);
    this.elapsed = clock_gettime(CLOCK_MONOTONIC) - start;
  }

  format(format: string): string {
    const status = this.status.value;
    let report = WIFSIGNALED(status) ? `Command terminated by signal ${WTERMSIG(status)}\n` : "";
    for (let at = 0; at < format.length; at++) {
      const character = format.charAt(at);
      report += character === "%" || character === "\\" ? this.expand(character + format.charAt(++at)) : character;
    }
    return report;
  }

  private expand(code: string): string {
    if (code === "%e") return seconds(this.elapsed);
    if (code === "%E") return clock(this.elapsed);
    if (code === "%U") return seconds(this.usage.ru_utime);
    if (code === "%S") return seconds(this.usage.ru_stime);
    if (code === "%P") return `${(100 * this.usage.ru_utime) / max<i64>(this.elapsed, 1)}%`;
    if (code === "%M") return this.usage.ru_maxrss.toString();
    if (code === "%x") return WEXITSTATUS(this.status.value).toString();
    if (code === "%C") return this.command.join(" ");
    const escaped = ["%%", "\\\\", "\\n", "\\t"].indexOf(code);
    return escaped < 0 ? `?${code.substring(1)}` : "%\\\n\t".charAt(escaped);
  }
}

function twoDigits(value: i64): string {
  return value.toString().padStart(2, "0");
}

function seconds(nanoseconds: i64): string {
  const hundredths = nanoseconds / NANOSECONDS_PER_HUNDREDTH;
  return `${hundredths / 100}.${twoDigits(hundredths % 100)}`;
}

function clock(nanoseconds: i64): string {
  const minute = 6000 * NANOSECONDS_PER_HUNDREDTH;
  const minutes = nanoseconds / minute;
  const rest = seconds(nanoseconds % minute).padStart(5, "0");
  return minutes < 60 ? `${minutes}:${rest}` : `${minutes / 60}:${twoDigits(minutes % 60)}:${rest.substring(0, 2)}`;
}
