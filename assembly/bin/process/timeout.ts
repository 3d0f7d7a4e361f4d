import {
  CLOCK_MONOTONIC,
  clock_gettime,
  EAGAIN,
  errno,
  exit,
  kill,
  POSIX_SPAWN_SETSIGDEF,
  POSIX_SPAWN_SETSIGMASK,
  Ref,
  raise,
  SIG_BLOCK,
  SIG_DFL,
  SIG_IGN,
  SIG_UNBLOCK,
  SIGALRM,
  SIGCHLD,
  SIGCONT,
  SIGHUP,
  SIGINT,
  SIGKILL,
  SIGQUIT,
  SIGTERM,
  SIGTTIN,
  SIGTTOU,
  SignalSet,
  SpawnAttributes,
  setpgid,
  sig2str,
  sigdelset,
  signal,
  sigprocmask,
  sigtimedwait,
  sigwaitinfo,
  str2sig,
  WIFSIGNALED,
  WNOHANG,
  WTERMSIG,
  waitpid,
} from "forkless";
import { dieOfUsage, setFailureStatus, warn } from "../../lib/diagnostics";
import { parseDuration } from "../../lib/duration";
import { OWN_FAILURE, reportNotRun, shellStatus, startCommand } from "../../lib/launch";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: timeout [-fpv] [-s SIGNAL] [-k DURATION] DURATION COMMAND [ARGUMENT...]
Run COMMAND, and signal it and its children after DURATION: seconds, or a number with s, m, h or d. 0 means never.
Exits with 124 if the time ran out, 137 if it took SIGKILL, and otherwise as COMMAND did.

  -s, --signal SIGNAL        send this, not TERM
  -k, --kill-after DURATION  send KILL if it lives this much longer
  -f, --foreground           let COMMAND use the terminal; its children are then not signalled
  -p, --preserve-status      exit as COMMAND did even if the time ran out
  -v, --verbose              report each signal`;

const OPTIONS = "+ s,signal: k,kill-after: f,foreground p,preserve-status v,verbose";
const TIMED_OUT = 124;
const NEVER = i64.MAX_VALUE;

export function main(args: string[]): i32 {
  setFailureStatus(OWN_FAILURE);
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(2);
  const watch = new Watch(options);
  const status = watch.run(options.operands.slice(1));
  const wasKilled = WIFSIGNALED(status) && WTERMSIG(status) === SIGKILL;
  if (watch.hasExpired) return options.has("p") || wasKilled ? shellStatus(status) : TIMED_OUT;
  if (WIFSIGNALED(status)) dieBy(WTERMSIG(status));
  return shellStatus(status);
}

/** So that the parent sees what ended the command. */
function dieBy(number: i32): void {
  signal(number, SIG_DFL);
  sigprocmask(SIG_UNBLOCK, SignalSet.of([number]));
  raise(number);
}

function expectDuration(text: string): i64 {
  const duration = parseDuration(text);
  if (duration < 0) dieOfUsage(`invalid time interval '${text}'`);
  return duration;
}

function expectSignal(text: string): i32 {
  let name = "";
  for (let at = 0; at < text.length; at++) name += String.fromCharCode(toUpper(text.charCodeAt(at)));
  const number = name === "0" ? 0 : str2sig(name.startsWith("SIG") ? name.substring(3) : name);
  if (number < 0) dieOfUsage(`'${text}': invalid signal`);
  return number;
}

function toUpper(code: i32): i32 {
  return <u32>(code - 0x61) < 26 ? code - 0x20 : code;
}

function deadlineAfter(duration: i64): i64 {
  const now = clock_gettime(CLOCK_MONOTONIC);
  return duration === 0 || duration >= NEVER - now ? NEVER : now + duration;
}

/** It blocks the signals that matter and waits for them, so none can slip in between a check and a sleep. */
class Watch {
  hasExpired: bool = false;
  private readonly ownsGroup: bool;
  private readonly isVerbose: bool;
  private readonly awaited: SignalSet = SignalSet.of([SIGCHLD, SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM]);
  private deadline: i64;
  private signalAtDeadline: i32;
  private grace: i64;
  private child: i32 = 0;

  constructor(options: Options) {
    this.ownsGroup = !options.has("f");
    this.isVerbose = options.has("v");
    this.signalAtDeadline = expectSignal(options.value("s", "TERM"));
    this.grace = expectDuration(options.value("k", "0"));
    this.deadline = deadlineAfter(expectDuration(options.operands[0]));
  }

  /** Returns the command's wait status. */
  run(command: string[]): i32 {
    this.start(command);
    const status = new Ref<i32>();
    while (waitpid(this.child, status, WNOHANG) === 0) {
      const left = max<i64>(0, this.deadline - clock_gettime(CLOCK_MONOTONIC));
      const received = this.deadline === NEVER ? sigwaitinfo(this.awaited) : sigtimedwait(this.awaited, null, left);
      if (received === SIGALRM || (received < 0 && errno === EAGAIN)) this.expire(command[0]);
      else if (received > 0 && received !== SIGCHLD) this.send(received, command[0]);
    }
    return status.value;
  }

  private start(command: string[]): void {
    if (this.ownsGroup) setpgid(0, 0);
    // Its group is in the background, and must not be stopped along with a command that uses the terminal.
    signal(SIGTTIN, SIG_IGN);
    signal(SIGTTOU, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    const mask = new SignalSet();
    sigprocmask(SIG_BLOCK, this.awaited, mask);
    const defaults = SignalSet.of([SIGTTIN, SIGTTOU, SIGINT, SIGQUIT, SIGHUP, SIGTERM, this.signalAtDeadline]);
    const attributes: SpawnAttributes = {
      flags: POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF,
      mask: mask.bits,
      defaults: defaults.bits,
    };
    this.child = startCommand(command, null, attributes);
    if (this.child < 0) exit(reportNotRun(command[0]));
  }

  private expire(name: string): void {
    this.hasExpired = true;
    this.deadline = NEVER;
    this.send(this.signalAtDeadline, name);
  }

  private send(number: i32, name: string): void {
    if (this.grace > 0) {
      this.deadline = deadlineAfter(this.grace);
      this.signalAtDeadline = SIGKILL;
      this.grace = 0;
    }
    if (this.isVerbose) warn(`sending signal ${number === 0 ? "0" : <string>sig2str(number)} to command '${name}'`);
    // The command may have left the group.
    kill(this.child, number);
    if (!this.ownsGroup) return;
    if (number !== SIGCHLD) {
      sigdelset(this.awaited, number);
      signal(number, SIG_IGN);
    }
    kill(0, number);
    kill(this.child, SIGCONT);
    kill(0, SIGCONT);
  }
}
