import { Buffering, Bytes, stdout } from "forkless";
import { Searcher } from "../../grep/searcher";
import { Report, Settings } from "../../grep/settings";
import { Tour } from "../../grep/tour";
import { NEWLINE } from "../../lib/characters";
import { parseDigits } from "../../lib/counts";
import { die, dieErrno, dieOfUsage, programName, setFailureStatus } from "../../lib/diagnostics";
import { Options, parseOptions } from "../../lib/options";
import { readWholeFile } from "../../lib/whole-file";
import { EXTENDED, FIXED, IGNORE_CASE, LENIENT, localeFlags, Regex, WHOLE_TEXT, WHOLE_WORDS } from "../../regex";

const HELP = `usage: grep [OPTION...] PATTERNS [FILE...]
Print the lines of each FILE, or of stdin, that match any of PATTERNS, which are one to a line.

  -E, -F, -G               patterns are extended, fixed strings, or basic (as egrep, fgrep and grep)
  -e, --regexp PATTERNS    add patterns
  -f, --file FILE          add the patterns in FILE
  -i, --ignore-case
  -w, --word-regexp        match only whole words
  -x, --line-regexp        match only whole lines
  -v, --invert-match       select the lines that do not match
  -m, --max-count N        stop each file after N lines
  -z, --null-data          lines end in NUL

  -c, --count              print only how many lines each file has selected
  -l, -L                   print only the names of files with such lines, or without
  -q, --quiet              print nothing, and stop at the first
  -o, --only-matching      print each match on a line of its own
  -n, -b                   put the line's number first, or its offset in bytes
  -H, -h                   put the file's name first always, or never
  -Z, --null               end names with NUL
  -A N, -B N, -C N, -N     also print N lines after, before, or both
  --group-separator TEXT   what goes between groups of those (--); or --no-group-separator
  --color[=WHEN]           highlight: auto, always or never
  --label NAME             the name for stdin
  --line-buffered          print each line at once
  -s, --no-messages        say nothing of files that cannot be read

  -r, -R                   search directories; -R follows the symbolic links in them
  -d, --directories WHAT   read, skip or recurse
  --include GLOB           search only files with such names
  --exclude GLOB           skip files with such names
  --exclude-dir GLOB       skip directories with such names
  -a, -I                   treat binary files as text, or skip them; also --binary-files TYPE

The status is 0 if a line was selected, 1 if none was, and 2 after an error.`;

const OPTIONS =
  "E,extended-regexp F,fixed-strings G,basic-regexp e,regexp: f,file: i,y,ignore-case no-ignore-case w,word-regexp " +
  "x,line-regexp v,invert-match m,max-count: z,null-data c,count l,files-with-matches L,files-without-match " +
  "q,quiet,silent o,only-matching n,line-number b,byte-offset H,with-filename h,no-filename Z,null A,after-context: " +
  "B,before-context: C,context: group-separator: no-group-separator color,colour:: label: line-buffered s,no-messages " +
  "r,recursive R,dereference-recursive d,directories: include: exclude: exclude-dir: a,text I binary-files: U,binary " +
  "0:: 1:: 2:: 3:: 4:: 5:: 6:: 7:: 8:: 9::";

const TROUBLE = 2;

export function main(args: string[]): i32 {
  setFailureStatus(TROUBLE);
  const options = parseOptions(args, HELP, OPTIONS);
  spellOutContext(options);
  const regex = Regex.compileAny(takePatterns(options), regexFlags(options));
  if (regex.error !== null) die(<string>regex.error);
  const settings = new Settings(options);
  if (settings.mostMatches === 0 && settings.report !== Report.NameIfUnmatched) return 1;
  if (options.has("line-buffered")) stdout.buffering = Buffering.None;
  const tour = new Tour(options, settings, new Searcher(settings, regex));
  tour.run();
  if (tour.hasFailed && !(tour.hasMatched && settings.report === Report.Nothing)) return TROUBLE;
  return tour.hasMatched ? 0 : 1;
}

/** "-12" arrives as the option 1 with the value "2". It means -C 12. */
function spellOutContext(options: Options): void {
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    if (parseDigits(option.name) < 0) continue;
    option.value = option.name + option.value;
    option.name = "C";
  }
}

function takePatterns(options: Options): Bytes[] {
  const texts = options.values("e");
  const files = options.values("f");
  const patterns: Bytes[] = [];
  if (texts.length + files.length === 0) {
    if (options.operands.length === 0) dieOfUsage("missing pattern");
    texts.push(options.operands.shift());
  }
  for (let index = 0; index < texts.length; index++) addLines(patterns, Bytes.from(`${texts[index]}\n`));
  for (let index = 0; index < files.length; index++) {
    const text = readWholeFile(files[index]);
    if (text) addLines(patterns, text);
    else dieErrno(files[index]);
  }
  return patterns;
}

function addLines(lines: Bytes[], text: Bytes): void {
  for (let at = 0; at < text.length; ) {
    const end = text.indexOf(NEWLINE, at);
    const line = text.subarray(at, end < 0 ? text.length : end);
    lines.push(line);
    at += line.length + 1;
  }
}

function regexFlags(options: Options): i32 {
  if (i32(options.has("E")) + i32(options.has("F")) + i32(options.has("G")) > 1) die("give only one of -E, -F and -G");
  const chosen = options.lastOf(["E", "F", "G"]);
  const name = programName();
  let flags = LENIENT | localeFlags();
  if (chosen === "" ? name === "egrep" : chosen === "E") flags |= EXTENDED;
  if (chosen === "" ? name === "fgrep" : chosen === "F") flags |= FIXED;
  if (options.lastOf(["i", "no-ignore-case"]) === "i") flags |= IGNORE_CASE;
  return flags | (options.has("x") ? WHOLE_TEXT : 0) | (options.has("w") ? WHOLE_WORDS : 0);
}
