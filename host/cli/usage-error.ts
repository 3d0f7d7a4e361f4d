import { messageOf } from "../base/errno.js";

/** A mistake on the command line. */
export class UsageError extends Error {}

/** Turns a complaint of `parseArgs` into one. */
export function asUsage<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/\. .*/s, ""));
  }
}
