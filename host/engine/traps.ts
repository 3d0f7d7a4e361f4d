import { Failure, messageOf } from "../base/errno.js";

export interface Trap {
  readonly signal: "SIGABRT" | "SIGSEGV" | "SIGFPE" | "SIGKILL" | "SIGSYS";
  readonly message: string;
}

/** What a native program would have died of. JavaScript engines say which trap it was only in words. */
export function classifyTrap(error: unknown): Trap {
  if (error instanceof Failure) return { signal: "SIGSYS", message: error.reason };
  const message = messageOf(error);
  if (error instanceof WebAssembly.RuntimeError) {
    if (/unreachable/i.test(message)) return { signal: "SIGABRT", message: "it ran an `unreachable` instruction" };
    const arithmetic = /divi|remainder|integer overflow|unrepresentable|conversion|trunc/i.test(message);
    return { signal: arithmetic ? "SIGFPE" : "SIGSEGV", message };
  }
  if (/call stack|recursion|stack overflow/i.test(message))
    return { signal: "SIGSEGV", message: "its stack overflowed" };
  if (error instanceof RangeError) return { signal: "SIGKILL", message: `the host is out of memory: ${message}` };
  if (error instanceof WebAssembly.LinkError) return { signal: "SIGSYS", message };
  if (!(error instanceof Error)) return { signal: "SIGABRT", message: "it threw an exception and did not catch it" };
  return { signal: "SIGSYS", message: `forkless failed while running it: ${error.stack ?? message}` };
}
