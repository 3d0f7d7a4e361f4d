import { Bytes } from "forkless";
import { Regex, SINGLE_BYTES } from "../regex";
import { appendCharacter, characterAt, isStray, toLower, toUpper, widthOf } from "../regex/characters";
import { Scanner } from "../regex/scanner";

/** The letters of the escapes that change case, in the order of Case. */
const CASE_LETTERS = "EULul";

enum Case {
  Keep = 0,
  Upper = 1,
  Lower = 2,
  UpperOnce = 3,
  LowerOnce = 4,
}

const NONE = -1;

/** Some text, and then a group or a change of case, if either. */
class Piece {
  readonly text: Bytes = new Bytes();
  group: i32 = NONE;
  change: i32 = NONE;
}

/** The s command. */
export class Substitution {
  /** Null stands for the last one that was used. */
  regex: Regex | null = null;
  /** Which match is the first to be replaced. */
  occurrence: i32 = 0;
  isGlobal: bool = false;
  prints: bool = false;
  highestGroup: i32 = 0;
  private readonly pieces: Piece[] = [];
  private readonly singleBytes: bool;
  private lasting: Case = Case.Keep;
  private once: Case = Case.Keep;

  constructor(replacement: Scanner) {
    this.singleBytes = (replacement.flags & SINGLE_BYTES) !== 0;
    while (!replacement.ended) {
      const piece = parsePiece(replacement);
      this.pieces.push(piece);
      this.highestGroup = max(this.highestGroup, piece.group);
    }
  }

  get missingGroup(): string {
    return `the replacement uses \\${this.highestGroup}, but the pattern has no such group`;
  }

  /** Returns whether anything was replaced. If so, the new text is in `result`, which starts empty. */
  apply(regex: Regex, text: Bytes, result: Bytes): bool {
    let copied = 0;
    let count = 0;
    for (let at = 0, lastEnd = -1; this.highestGroup > 0 ? regex.findGroups(text, at) : regex.find(text, at); ) {
      const start = regex.start();
      const end = regex.end();
      // An empty match right after another match does not count.
      if (end > lastEnd && ++count >= this.occurrence) {
        result.appendRaw(text.start + copied, start - copied);
        this.expand(regex, text, result);
        copied = end;
        if (!this.isGlobal) break;
      }
      lastEnd = end;
      at = end > start ? end : regex.after(text, end);
    }
    if (count < this.occurrence) return false;
    result.appendRaw(text.start + copied, text.length - copied);
    return true;
  }

  @inline private expand(regex: Regex, text: Bytes, result: Bytes): void {
    this.lasting = this.once = Case.Keep;
    for (let pieces = this.pieces, index = 0; index < pieces.length; index++) {
      const piece = unchecked(pieces[index]);
      const group = piece.group;
      this.add(piece.text.start, piece.text.length, result);
      if (group !== NONE) this.add(text.start + regex.start(group), regex.end(group) - regex.start(group), result);
      else if (piece.change >= Case.UpperOnce) this.once = piece.change === Case.UpperOnce ? Case.Upper : Case.Lower;
      else if (piece.change !== NONE) this.lasting = piece.change;
    }
  }

  @inline private add(start: usize, length: i32, result: Bytes): void {
    if (this.lasting !== Case.Keep || this.once !== Case.Keep) this.addInCase(start, start + length, result);
    else if (length > 0) result.appendRaw(start, length);
  }

  private addInCase(start: usize, end: usize, result: Bytes): void {
    for (let at = start; at < end; this.once = Case.Keep) {
      const code = characterAt(at, end, this.singleBytes);
      const wanted = this.once === Case.Keep ? this.lasting : this.once;
      if (wanted === Case.Keep || isStray(code)) appendCharacter(result, code);
      else appendCharacter(result, wanted === Case.Upper ? toUpper(code) : toLower(code));
      at += widthOf(code);
    }
  }
}

function parsePiece(scanner: Scanner): Piece {
  const piece = new Piece();
  while (!scanner.ended && piece.group === NONE && piece.change === NONE) {
    const escaped = scanner.escapedByte();
    if (escaped >= 0) {
      piece.text.push(escaped);
    } else if (scanner.take("&")) {
      piece.group = 0;
    } else {
      const isQuoted = scanner.peek(1) >= 0 && scanner.take("\\");
      if (isQuoted) piece.group = scanner.number(10, 1);
      if (isQuoted && piece.group === NONE) piece.change = scanner.takeOneOf(CASE_LETTERS);
      if (piece.group === NONE && piece.change === NONE) piece.text.push(scanner.nextByte());
    }
  }
  return piece;
}
