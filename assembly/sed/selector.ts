import { Bytes } from "forkless";
import { Regex } from "../regex";
import { Address, AddressKind, Command, RangeState } from "./command";
import { BAD_SCRIPT, stop } from "./failure";
import { Input } from "./input";

/** Decides which commands apply to a line. */
export class Selector {
  private lastRegex: Regex | null = null;

  /** An empty pattern stands for the last one that was used. */
  @inline resolve(regex: Regex | null): Regex {
    if (regex && regex !== this.lastRegex) this.lastRegex = regex;
    if (!this.lastRegex) stop("an empty pattern needs an earlier one to stand for", BAD_SCRIPT);
    return changetype<Regex>(this.lastRegex);
  }

  /** For a command that has an address. */
  selects(command: Command, input: Input, text: Bytes): bool {
    const first = changetype<Address>(command.first);
    const last = command.last;
    if (!last) return this.matches(first, input, text);
    const line = input.lineNumber;
    if (command.range !== RangeState.Inside) {
      // A range that starts at a number opens even if that very line went by unseen, but only once.
      const isNumber = first.kind === AddressKind.Line;
      if (isNumber ? command.range === RangeState.Over || line < first.number : !this.matches(first, input, text))
        return false;
      command.range = RangeState.Inside;
      command.lastLine = lastLineOf(last, line);
      if (!isNumber || line === first.number) command.lastLine = max(command.lastLine, line);
      if (last.kind === AddressKind.Pattern) return true;
    }
    const isCounted = last.kind === AddressKind.Line || last.kind >= AddressKind.Following;
    if (isCounted ? line >= command.lastLine : this.matches(last, input, text)) command.range = RangeState.Over;
    return last.kind !== AddressKind.Line || line <= command.lastLine;
  }

  private matches(address: Address, input: Input, text: Bytes): bool {
    const line = input.lineNumber;
    if (address.kind === AddressKind.Pattern) return this.resolve(address.regex).test(text);
    if (address.kind === AddressKind.Line) return line === address.number;
    if (address.kind === AddressKind.Last) return input.hasEnded;
    return line >= address.number && (line - address.number) % address.step === 0;
  }
}

function lastLineOf(last: Address, line: i64): i64 {
  const number = last.number;
  if (last.kind === AddressKind.Following) return line + number;
  if (last.kind === AddressKind.Multiple) return number > 0 ? line + number - (line % number) : line;
  return number;
}
