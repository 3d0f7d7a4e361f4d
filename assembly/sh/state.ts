/** A bit for each of OPTION_NAMES. */
export enum Option {
  AllExport = 1 << 0,
  Notify = 1 << 1,
  NoClobber = 1 << 2,
  ErrExit = 1 << 3,
  NoGlob = 1 << 4,
  HashAll = 1 << 5,
  Interactive = 1 << 6,
  Monitor = 1 << 7,
  NoExec = 1 << 8,
  Stdin = 1 << 9,
  NoUnset = 1 << 10,
  Verbose = 1 << 11,
  XTrace = 1 << 12,
  IgnoreEof = 1 << 13,
  NoLog = 1 << 14,
  PipeFail = 1 << 15,
}

export const OPTION_LETTERS = "abCefhimnsuvx";
export const OPTION_NAMES: StaticArray<string> = [
  "allexport",
  "notify",
  "noclobber",
  "errexit",
  "noglob",
  "hashall",
  "interactive",
  "monitor",
  "noexec",
  "stdin",
  "nounset",
  "verbose",
  "xtrace",
  "ignoreeof",
  "nolog",
  "pipefail",
];

/** AssemblyScript has no exceptions. While one of these is set, every step returns at once, until one clears it. */
export enum Unwinding {
  None = 0,
  Break = 1,
  Continue = 2,
  Return = 3,
  /** Ends a script, but stops at a regular built-in and at the prompt. */
  Error = 4,
  /** Ctrl-C in an interactive shell. */
  Interrupt = 5,
  Exit = 6,
}

/** The numbers that a subshell inherits. It has no references, so a snapshot can copy it whole. */
export class Inherited {
  options: i32 = 0;
  /** $? */
  status: i32 = 0;
  /** $$ */
  pid: i32 = 0;
  /** $!, or 0. */
  lastBackground: i32 = 0;
  line: i32 = 0;
  callDepth: i32 = 0;
  loopDepth: i32 = 0;
  /** Where getopts is inside a cluster of options, and the version of OPTIND that this goes with. */
  optionOffset: i32 = 0;
  optionVersion: i32 = 0;
  /** Whether something is about to look at the status, so that `set -e` does not. */
  isTested: bool = false;
}

export class Shell extends Inherited {
  /** $0 */
  name: string = "sh";
  /** The file that the running command came from. */
  origin: string = "sh";
  /** The working directory, by the names that it was reached through. */
  directory: string = "";
  parameters: Parameters = new Parameters([]);
  /** The built-in that was last started. */
  builtin: string = "";
  unwinding: Unwinding = Unwinding.None;
  /** How many loops a break or a continue has yet to leave. */
  loopsToLeave: i32 = 0;
  /** Whether this is a subshell that was started inside a loop. */
  isInOuterLoop: bool = false;
  /** Unlike the option, false in a subshell. */
  isInteractive: bool = false;
  /** Set while the shell tries to do a subshell's work itself. An error or a side effect then silently ends the try. */
  isSpeculating: bool = false;
  /** That of the current command's last command substitution. */
  substitutionStatus: i32 = 0;
  /** What `exit` defaults to inside a trap. Otherwise -1. */
  statusBeforeTrap: i32 = -1;

  @inline has(option: Option): bool {
    return (this.options & option) !== 0;
  }

  setOption(option: Option, isOn: bool): void {
    this.options = isOn ? this.options | option : this.options & ~option;
  }

  /** Stops an unwinding of this kind. Returns whether there was one. */
  absorb(kind: Unwinding): bool {
    const matches = this.unwinding === kind;
    if (matches) this.unwinding = Unwinding.None;
    return matches;
  }
}

/** $1 and on. */
export class Parameters {
  private readonly values: string[];
  private first: i32;

  constructor(values: string[], first: i32 = 0) {
    this.values = values;
    this.first = min(first, values.length);
  }

  get count(): i32 {
    return this.values.length - this.first;
  }

  at(position: i32): string | null {
    return position <= this.count ? this.values[this.first + position - 1] : null;
  }

  all(): string[] {
    return this.values.slice(this.first);
  }

  shift(count: i32): void {
    this.first += count;
  }
}

export const shell = new Shell();
