// The built-ins that are also programs, and share their code with them.

import { appendEcho } from "../../lib/echo";
import { runPrintf } from "../../lib/printf";
import { runTest } from "../../lib/test";
import { complain, output } from "../report";

export function succeed(_args: string[]): i32 {
  return 0;
}

export function yieldFalse(_args: string[]): i32 {
  return 1;
}

export function echo(args: string[]): i32 {
  appendEcho(output, args, true);
  return 0;
}

export function printf(args: string[]): i32 {
  return runPrintf(args, output, complain);
}

export function test(args: string[]): i32 {
  return runTest(args, args[0] === "[", complain);
}
