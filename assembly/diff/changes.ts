import { Identities, trimmedLength } from "./identities";
import { markChanges } from "./myers";
import { Settings, Spacing } from "./settings";
import { Slider } from "./slider";
import { Text } from "./text";

/** Some lines of a text, counted from zero, without the one at `to`. */
export class Span {
  readonly text: Text;
  readonly from: i32;
  readonly to: i32;

  constructor(text: Text, from: i32, to: i32) {
    this.text = text;
    this.from = from;
    this.to = to;
  }

  get length(): i32 {
    return this.to - this.from;
  }
}

/** Lines that give way to others. Either may be none. */
export class Change {
  readonly removed: Span;
  readonly added: Span;
  /** Whether it is shown only if it lies near one that matters. */
  readonly isTrivial: bool;

  constructor(removed: Span, added: Span, settings: Settings) {
    this.removed = removed;
    this.added = added;
    this.isTrivial = isIgnored(removed, settings) && isIgnored(added, settings);
  }
}

export function findChanges(before: Text, after: Text, settings: Settings): Change[] {
  const identities = new Identities(settings, before.count + after.count);
  identities.number(before);
  identities.number(after);
  markChanges(before, after, identities.count, settings.options.has("d"));
  new Slider(before, after).slideAll();
  new Slider(after, before).slideAll();
  const changes: Change[] = [];
  for (let x = 0, y = 0; x < before.count || y < after.count; x++, y++) {
    if (!before.changed[x] && !after.changed[y]) continue;
    const change = new Change(runAt(before, x), runAt(after, y), settings);
    changes.push(change);
    x = change.removed.to;
    y = change.added.to;
  }
  return changes;
}

function runAt(text: Text, from: i32): Span {
  let to = from;
  while (text.changed[to]) to++;
  return new Span(text, from, to);
}

function isIgnored(span: Span, settings: Settings): bool {
  const pattern = settings.ignoredLines;
  for (let index = span.from; index < span.to; index++) {
    const line = span.text.line(index);
    const isBlank = (settings.spacing === Spacing.Exact ? line.length : trimmedLength(line)) === 0;
    if (!(isBlank && settings.ignoresBlankLines) && !(pattern && pattern.test(line))) return false;
  }
  return true;
}
