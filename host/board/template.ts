// board.sh`...`. The values never become script text: the shell is given them apart, and its own parser puts them
// into the tree, so no second reading of the shell's quoting has to agree with the first.
import type { ShellValue } from "./types.js";

/** After it come a piece of script, then a count and that many words, then the next piece, and so on. */
const TEMPLATE_OPTION = "--template";

/** The arguments for `sh` that run a tagged template. */
export function shellArguments({ raw }: TemplateStringsArray, values: readonly ShellValue[]): string[] {
  const pieces = raw.flatMap((text, index) => {
    const words = index === 0 ? [] : wordsOf(values[index - 1], `value ${index}`);
    return index === 0 ? [asTyped(text)] : [String(words.length), ...words, asTyped(text)];
  });
  return [TEMPLATE_OPTION, ...pieces];
}

/** Backslashes are the shell's, but for those that JavaScript needs before a backquote or the start of a value. */
function asTyped(text: string): string {
  return text.replace(/(\\+)(`|\$\{)?/g, (whole, backslashes: string, escaped: string | undefined) =>
    escaped ? backslashes.slice(0, backslashes.length >> 1) + escaped : whole,
  );
}

function wordsOf(value: unknown, place: string): string[] {
  if (!Array.isArray(value)) return [wordOf(value, place)];
  return Array.from(value, (item, index) => wordOf(item, `item ${index} of ${place}`));
}

function wordOf(value: unknown, place: string): string {
  if (typeof value === "bigint" || Number.isFinite(value)) return String(value);
  if (typeof value !== "string") {
    throw new TypeError(`sh: ${place} must be a string, a finite number or a bigint, and is ${describe(value)}`);
  }
  if (value.includes("\0")) throw new TypeError(`sh: ${place} has a NUL, which no word can hold: pass it as input`);
  return value;
}

function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise: await it first";
  if (Array.isArray(value)) return "an array inside an array";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
