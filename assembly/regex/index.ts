// POSIX regular expressions, for grep, sed, awk, expr and nl.

export * from "./flags";
export { Regex } from "./regex";
