// POSIX regular expressions, for grep, sed, awk, expr and nl.

export * from "./flags";
export { localeFlags } from "./locale";
export { Regex } from "./regex";
