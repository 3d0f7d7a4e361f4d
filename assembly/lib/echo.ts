import { Bytes } from "forkless";
import { appendUnescaped, Dialect } from "./escapes";

/** Appends what echo prints for `args`. The shell's echo reads escapes unless told not to, and the utility if told to. */
export function appendEcho(into: Bytes, args: string[], escapesByDefault: bool): void {
  let readsEscapes = escapesByDefault;
  let endsLine = true;
  let first = 1;
  for (; first < args.length && isOptions(args[first]); first++) {
    const word = args[first];
    if (word.includes("n")) endsLine = false;
    const order = word.lastIndexOf("e") - word.lastIndexOf("E");
    if (order !== 0) readsEscapes = order > 0;
  }
  for (let index = first; index < args.length; index++) {
    const word = args[index];
    if (index > first) into.push(0x20);
    if (!readsEscapes || !word.includes("\\")) into.append(word);
    else if (!appendUnescaped(into, Bytes.from(word), Dialect.Echo)) return;
  }
  if (endsLine) into.push(0x0a);
}

function isOptions(word: string): bool {
  if (word.length < 2 || !word.startsWith("-")) return false;
  for (let at = 1; at < word.length; at++) if (!"neE".includes(word.charAt(at))) return false;
  return true;
}
