import { closedir, lstat, opendir, readdir, Stat } from "forkless";
import { Pattern } from "../../lib/pattern";
import { Char, isOneOf } from "../characters";
import { sorted, TextBuffer } from "../text";

/** A quick test that errs towards true. With `mayContinue`, a bracket may be closed by text that comes later. */
export function hasWildcards(text: string, mayContinue: bool = false): bool {
  let isOpen = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.Star || code === Char.Question || (isOpen && code === Char.CloseBracket)) return true;
    if (code === Char.OpenBracket) isOpen = true;
  }
  return isOpen && mayContinue;
}

export function escapePattern(text: string): string {
  const escaped = new TextBuffer();
  for (let at = 0; at < text.length; at++) {
    if (isOneOf(text.charCodeAt(at), "\\*?[]!^-:")) escaped.push(Char.Backslash);
    escaped.push(text.charCodeAt(at));
  }
  return escaped.cut();
}

export function withoutBackslashes(pattern: string): string {
  const text = new TextBuffer();
  for (let at = 0; at < pattern.length; at++) {
    if (pattern.charCodeAt(at) === Char.Backslash && at + 1 < pattern.length) at++;
    text.push(pattern.charCodeAt(at));
  }
  return text.cut();
}

/** Adds the paths that match, in order. Returns whether there were any. */
export function expandPathnames(pattern: string, into: string[]): bool {
  const components = pattern.replaceAll("\\/", "/").split("/");
  let paths = [""];
  let hasListed = false;
  let areKnownToExist = false;
  for (let index = 0; index < components.length && paths.length > 0; index++) {
    const component = components[index];
    const matcher = new Pattern(component);
    areKnownToExist = !matcher.isLiteral;
    if (areKnownToExist) hasListed = true;
    const found: string[] = [];
    for (let each = 0; each < paths.length; each++) {
      const prefix = index > 0 ? `${paths[each]}/` : "";
      if (matcher.isLiteral) found.push(prefix + withoutBackslashes(component));
      else addMatches(prefix, matcher, component.startsWith(".") || component.startsWith("\\."), found);
    }
    paths = found;
  }
  if (!hasListed) return false;
  const before = into.length;
  const status = new Stat();
  sorted(paths);
  for (let index = 0; index < paths.length; index++) {
    if (areKnownToExist || lstat(paths[index], status) === 0) into.push(paths[index]);
  }
  return into.length > before;
}

function addMatches(prefix: string, pattern: Pattern, seesHidden: bool, into: string[]): void {
  const directory = opendir(prefix === "" ? "." : prefix);
  if (!directory) return;
  for (let entry = readdir(directory); entry; entry = readdir(directory)) {
    const name = entry.d_name;
    if ((seesHidden || !name.startsWith(".")) && pattern.matches(name)) into.push(prefix + name);
  }
  closedir(directory);
}
