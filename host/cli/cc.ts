// forkless cc.

import { setFlagsFromString } from "node:v8";
import { runCc } from "../toolchain/cc/driver.js";

/**
 * clang and binaryen are large Wasm programs that run for a few seconds. By default V8 spends as long again optimising
 * functions that are about to finish, so it is told to wait for those that are hundreds of times hotter.
 */
const TIER_UP_LATE = "--wasm-tiering-budget=1000000000";

export function cc(args: string[]): Promise<number> {
  setFlagsFromString(TIER_UP_LATE);
  return runCc(args);
}
