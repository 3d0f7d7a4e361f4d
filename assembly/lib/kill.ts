// What the utility kill and the shell's built-in have in common.

import { Bytes, errno, kill, NSIG, SIGRTMIN, SIGSYS, SIGTERM, sig2str, str2sig, strerror } from "forkless";
import { integer } from "./integers";
import { Reporter, USAGE_STATUS } from "./reporter";

/** Sends a signal to what an operand names. Returns why it could not, or "". */
export type Sender = (target: string, signal: i32) => string;

/** The shell's status for a command that a signal ended is this plus the signal. */
const SIGNALLED = 128;

/** For a number, or a name in either case, with or without "SIG". -1 if there is no such signal. */
export function signalNamed(text: string): i32 {
  if (integer.scanWhole(text, false)) return <u64>integer.value < <u64>NSIG ? <i32>integer.value : -1;
  let name = "";
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    name += String.fromCharCode(<u32>(code - 0x61) < 26 ? code - 0x20 : code);
  }
  return str2sig(name.startsWith("SIG") ? name.substring(3) : name);
}

export function signalProcess(target: string, signal: i32): string {
  if (!integer.scanWhole(target, false) || <i32>integer.value !== integer.value) return "not a process ID";
  return kill(<i32>integer.value, signal) < 0 ? strerror(errno) : "";
}

export function runKill(args: string[], into: Bytes, report: Reporter, send: Sender): i32 {
  const option = args.length > 1 ? args[1] : "";
  if (option === "-l") return listSignals(args.slice(2), into, report);
  let next = option.startsWith("-") && option !== "--" ? 2 : 1;
  let name = option.substring(1);
  if ((option === "-s" || option === "-n") && next < args.length) name = args[next++];
  else if (option.startsWith("-s") && signalNamed(name) < 0) name = option.substring(2);
  const signal = next > 1 ? signalNamed(name) : SIGTERM;
  if (next < args.length && args[next] === "--") next++;
  if (signal < 0 || next >= args.length) {
    report(signal < 0 ? `invalid signal '${name}'` : "usage: kill [-s SIGNAL | -SIGNAL] PID... or kill -l [STATUS]");
    return USAGE_STATUS;
  }
  let status = 0;
  for (; next < args.length; next++) {
    const reason = send(args[next], signal);
    if (reason === "") continue;
    report(`${args[next]}: ${reason}`);
    status = 1;
  }
  return status;
}

function listSignals(operands: string[], into: Bytes, report: Reporter): i32 {
  for (let signal = 1; operands.length === 0 && signal < NSIG; signal++) {
    if (signal <= SIGSYS || signal >= SIGRTMIN) into.append(`${<string>sig2str(signal)}\n`);
  }
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    const isNumber = integer.scanWhole(operand, false);
    const signal = signalNamed(isNumber && integer.value > SIGNALLED ? `${integer.value - SIGNALLED}` : operand);
    if (signal <= 0) {
      report(`invalid signal '${operand}'`);
      return USAGE_STATUS;
    }
    into.append(isNumber ? <string>sig2str(signal) : `${signal}`).push(0x0a);
  }
  return 0;
}
