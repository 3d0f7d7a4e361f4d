// Tab completion of commands, variables and files.

import { S_ISDIR, X_OK } from "forkless";
import { Char, continuesName, endOfName, isOneOf, isWhitespace, startsOperator } from "../characters";
import { escapePattern, expandPathnames } from "../expand/pathnames";
import { commands, DEFAULT_PATH, mayAccess } from "../run/commands";
import { modeOf } from "../run/redirections";
import { aliases } from "../syntax/lexer";
import { characterAt, isOrdinary, sorted, TextBuffer } from "../text";
import { settingOf, variable, variables } from "../variables";
import { Layout } from "./layout";
import { Line } from "./line";
import { windowSize } from "./screen";

const BUILTIN_NAMES =
  "alias bg break cd command continue eval exec exit export fc fg getopts hash history jobs local read readonly " +
  "return set shift source times trap type ulimit umask unalias unset wait";
/** Another command's name comes after these. */
const INTRODUCERS = " ! { command do elif else exec if nice nohup then time type until which while xargs ";
const MOST_LISTED = 400;
const GAP = 2;

/** The word that ends at the cursor. */
class Stem {
  /** Without its quoting. */
  text: string = "";
  /** The quote that is still open, or 0. */
  quote: i32 = 0;
  isCommand: bool = true;
  /** The name of the command that it is an argument of. */
  command: string = "";

  constructor(before: string) {
    const word = new TextBuffer();
    for (let at = 0; at < before.length; at++) {
      const code = before.charCodeAt(at);
      if (code === Char.Backslash && this.quote !== Char.Quote && at + 1 < before.length)
        word.push(before.charCodeAt(++at));
      else if (this.quote ? code === this.quote : isOneOf(code, "'\"")) this.quote = this.quote ? 0 : code;
      else if (this.quote || !(isWhitespace(code) || startsOperator(code) || code === Char.Backquote)) word.push(code);
      else this.endWord(word.cut(), code);
    }
    this.text = word.cut();
  }

  private endWord(word: string, delimiter: i32): void {
    if (this.isCommand && word !== "" && !word.includes("=") && !INTRODUCERS.includes(` ${word} `)) {
      this.isCommand = false;
      this.command = word;
    }
    if (isOneOf(delimiter, ";&|(`\n<>")) this.isCommand = !isOneOf(delimiter, "<>");
  }
}

/** Adds to the line all that the candidates agree on. If that is nothing, returns a table of them to show. */
export function complete(line: Line): string {
  const stem = new Stem(line.text.substring(0, line.cursor));
  const dollar = stem.quote === Char.Quote ? -1 : stem.text.lastIndexOf("$");
  const isVariable = dollar >= 0 && endOfName(stem.text, dollar + 1) === stem.text.length;
  const path = stem.text.substring(stem.text.indexOf("=") + 1);
  const typed = isVariable ? stem.text.substring(dollar + 1) : path.substring(path.lastIndexOf("/") + 1);
  const isName = stem.isCommand && !stem.text.includes("/") && !stem.text.includes("=");
  const candidates = matching(
    isVariable ? variableNames() : isName ? commandNames(typed) : fileNames(path, stem),
    typed,
  );
  if (candidates.length === 0) return "";
  const addition = commonPrefix(candidates).substring(typed.length);
  const isWhole = candidates.length === 1 && !candidates[0].endsWith("/");
  const ending = !isWhole ? "" : stem.quote ? `${String.fromCharCode(stem.quote)} ` : " ";
  line.insert(escaped(addition, stem.quote) + ending);
  return candidates.length > 1 && addition === "" ? tableOf(candidates) : "";
}

function matching(names: string[], typed: string): string[] {
  const kept: string[] = [];
  sorted(names);
  for (let index = 0; index < names.length; index++) {
    if (names[index].startsWith(typed) && (index === 0 || names[index] !== names[index - 1])) kept.push(names[index]);
  }
  return kept;
}

function variableNames(): string[] {
  const names: string[] = [];
  for (let all = variables.keys(), index = 0; index < all.length; index++) {
    if (variable(all[index]).value !== null && continuesName(all[index].charCodeAt(0))) names.push(all[index]);
  }
  return names;
}

function commandNames(typed: string): string[] {
  const names = BUILTIN_NAMES.split(" ").concat(aliases.keys());
  for (let all = commands.values(), index = 0; index < all.length; index++) {
    if (all[index].definition) names.push(all[index].name);
  }
  for (let directories = settingOf("PATH", DEFAULT_PATH).split(":"), index = 0; index < directories.length; index++) {
    addEntries(names, `${directories[index] === "" ? "." : directories[index]}/${typed}`, Wanted.Programs);
  }
  return names;
}

enum Wanted {
  Directories = 1,
  Programs = 2,
  OtherFiles = 4,
}

function fileNames(path: string, stem: Stem): string[] {
  const names: string[] = [];
  const isHome = path.startsWith("~/") && stem.quote === 0;
  const isData = !stem.isCommand || stem.text.includes("=");
  const files = stem.command === "cd" && !stem.isCommand ? 0 : Wanted.Programs | (isData ? Wanted.OtherFiles : 0);
  addEntries(names, isHome ? settingOf("HOME") + path.substring(1) : path, Wanted.Directories | files);
  return names;
}

/** Adds the last part of each path that starts with `prefix`, and a slash after a directory. */
function addEntries(names: string[], prefix: string, wanted: i32): void {
  const paths: string[] = [];
  expandPathnames(`${escapePattern(prefix)}*`, paths);
  for (let index = 0; index < paths.length; index++) {
    const path = paths[index];
    const kind = S_ISDIR(modeOf(path))
      ? Wanted.Directories
      : mayAccess(path, X_OK)
        ? Wanted.Programs
        : Wanted.OtherFiles;
    const name = path.substring(path.lastIndexOf("/") + 1);
    if (kind & wanted && name !== "." && (name !== ".." || prefix.endsWith(".."))) {
      names.push(kind === Wanted.Directories ? `${name}/` : name);
    }
  }
}

/** For names in order. */
function commonPrefix(names: string[]): string {
  const first = names[0];
  const last = names[names.length - 1];
  let end = 0;
  while (end < first.length && characterAt(first, end) === characterAt(last, end))
    end += characterAt(first, end).length;
  return first.substring(0, end);
}

function escaped(text: string, quote: i32): string {
  if (quote === Char.Quote) return text.replaceAll("'", "'\\''");
  const result = new TextBuffer();
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.Newline && !quote) {
      result.append("'\n'");
      continue;
    }
    if (quote ? isOneOf(code, '$`"\\') : !isOrdinary(code)) result.push(Char.Backslash);
    result.push(code);
  }
  return result.cut();
}

function tableOf(names: string[]): string {
  if (names.length > MOST_LISTED) return `${names.length} choices: type more\n`;
  const cells: Layout[] = [];
  let width = 0;
  for (let index = 0; index < names.length; index++) {
    cells.push(new Layout(i32.MAX_VALUE));
    cells[index].addText(names[index]);
    width = max(width, cells[index].column + GAP);
  }
  const columns = max(<i32>windowSize().ws_col / width, 1);
  const rows = (names.length + columns - 1) / columns;
  let table = "";
  for (let row = 0; row < rows; row++) {
    for (let index = row; index < names.length; index += rows) {
      table +=
        cells[index].pieces.join("") + (index + rows < names.length ? " ".repeat(width - cells[index].column) : "\n");
    }
  }
  return table;
}
