import { Bytes } from "forkless";
import { wantsColor } from "../lib/color";
import { expectNumber } from "../lib/counts";
import { die, dieOfUsage } from "../lib/diagnostics";
import { Options } from "../lib/options";
import { LENIENT, localeFlags, Regex } from "../regex";

export enum Format {
  Normal = 0,
  Unified = 1,
  Context = 2,
  Ed = 3,
  ForwardEd = 4,
  /** Every line of both files, each in a format of the user's. */
  Custom = 5,
}

/** Which white space makes no difference. Each takes in the one before. */
export enum Spacing {
  Exact = 0,
  Trailing = 1,
  Amount = 2,
  All = 3,
}

const USUAL_CONTEXT = "3";

export class Settings {
  readonly options: Options;
  readonly format: Format;
  readonly context: i32;
  readonly spacing: Spacing;
  readonly ignoresCase: bool;
  readonly ignoresBlankLines: bool;
  readonly stripsReturns: bool;
  readonly ignoredLines: Regex | null;
  /** What a line that may head a hunk looks like. */
  readonly headings: Regex | null;
  readonly usesColor: bool;

  constructor(options: Options) {
    const format = formatOf(options);
    const headings = options.values("F");
    if (options.has("p")) headings.push("^[[:alpha:]$_]");
    this.options = options;
    this.format = format;
    this.context = format === Format.Unified || format === Format.Context ? contextOf(options) : 0;
    this.spacing = options.has("w") ? Spacing.All : options.has("b") ? Spacing.Amount : i32(options.has("Z"));
    this.ignoresCase = options.has("i");
    this.ignoresBlankLines = options.has("B");
    this.stripsReturns = options.has("strip-trailing-cr");
    this.ignoredLines = compile(options.values("I"));
    this.headings = compile(headings);
    this.usesColor = wantsColor(options.value("color", "never"));
  }

  /** Whether files that are not the same byte for byte may still count as the same. */
  get isForgiving(): bool {
    if (this.spacing !== Spacing.Exact || this.ignoredLines) return true;
    return this.ignoresCase || this.ignoresBlankLines || this.stripsReturns;
  }
}

function formatOf(options: Options): Format {
  const asked = [
    options.has("normal"),
    options.lastOf(["u", "U", "unified"]) !== "",
    options.lastOf(["c", "C", "context"]) !== "",
    options.has("e"),
    options.has("f"),
    options.lastOf(["old-line-format", "new-line-format", "unchanged-line-format"]) !== "",
  ];
  const format = asked.indexOf(true);
  if (format !== asked.lastIndexOf(true)) dieOfUsage("give only one output format");
  return format >= 0 ? format : options.has("p") ? Format.Context : Format.Normal;
}

function contextOf(options: Options): i32 {
  const length = options.value(options.lastOf(["U", "unified", "C", "context"]));
  return expectNumber(length === "" ? USUAL_CONTEXT : length, "context length");
}

function compile(patterns: string[]): Regex | null {
  if (patterns.length === 0) return null;
  const regex = Regex.compileAny(
    patterns.map<Bytes>((pattern) => Bytes.from(pattern)),
    LENIENT | localeFlags(),
  );
  if (regex.error !== null) die(<string>regex.error);
  return regex;
}
