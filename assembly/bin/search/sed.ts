import { Buffering, Bytes, stdout } from "forkless";
import { lineEnd } from "../../lib/characters";
import { expectNumber } from "../../lib/counts";
import { dieOfUsage, exitStatus, setFailureStatus } from "../../lib/diagnostics";
import { Options, parseOptions } from "../../lib/options";
import { readWholeFile } from "../../lib/whole-file";
import { EXTENDED, localeFlags, NUL_LINES, SED_ESCAPES } from "../../regex";
import { Editor } from "../../sed/editor";
import { giveUp, IO_FAILURE, stop, UNREADABLE_INPUT } from "../../sed/failure";
import { editInPlace, followLinks } from "../../sed/in-place";
import { Input } from "../../sed/input";
import { Output } from "../../sed/output";
import { Parser } from "../../sed/parser";
import { Source } from "../../sed/source";

const HELP = `usage: sed [OPTION...] SCRIPT [FILE...]
Run SCRIPT on each line of each FILE, or of stdin, and print the result.

  -e, --expression SCRIPT  add to the script
  -f, --file FILE          add the text of FILE to the script
  -n, --quiet              print only what the script prints
  -E, -r                   use extended regular expressions
  -i, --in-place[=SUFFIX]  replace each file with the result; with SUFFIX, keep the old one
  --follow-symlinks        with -i, edit the file that a link leads to
  -s, --separate           number the lines of each file from 1, and give each a last line
  -z, --null-data          lines end in NUL
  -u, --unbuffered         print each line at once
  -l, --line-length N      the width for the l command

A command is [ADDRESS[,ADDRESS]][!]LETTER. An address is N, $, /PATTERN/[IM] or FIRST~STEP;
the second may also be +N or ~N.

  s/PATTERN/NEW/FLAGS  replace; NEW may have & \\1 \\n \\U \\L \\u \\l \\E; FLAGS are g N p I M and w FILE
  y/abc/xyz/           change each character to its counterpart
  a, i, c TEXT         add text after the line, before it, or in its place
  d, D                 delete the pattern space, or its first line, and start again
  p, P, l, =, F        print the pattern space, its first line, its bytes, the line number, the file name
  n, N                 replace the pattern space with the next line, or add that
  h, H, g, G, x, z     copy or add to the hold space, copy or add from it, exchange the two, empty
  r, R, w, W FILE      add all of FILE, or its next line; write the pattern space, or its first line
  :, b, t, T LABEL     mark a place; go there always, after a replacement, or after none
  q, Q [STATUS]        quit after printing, or without
  { }                  group commands`;

const OPTIONS =
  "e,expression: f,file: n,quiet,silent E,r,regexp-extended i,in-place:: follow-symlinks s,separate " +
  "z,null-data,zero-terminated u,unbuffered l,line-length:";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const delimiter = lineEnd(options.has("z"));
  const source = readScript(options);
  const isQuiet = options.has("n") || source.sees("#n\n");
  const editor = new Editor(new Parser(source).parse(), delimiter);
  editor.isQuiet = isQuiet;
  editor.listWidth = expectNumber(options.value("l", "70"), "line length");
  if (options.has("u")) stdout.buffering = Buffering.None;
  setFailureStatus(UNREADABLE_INPUT);
  editFiles(editor, options, delimiter);
  if (!stdout.flush()) giveUp("write error");
  return exitStatus() || editor.status;
}

/** Takes the script off the operands, if that is where it is. */
function readScript(options: Options): Source {
  const syntax = SED_ESCAPES | (options.has("E") ? EXTENDED : 0);
  const source = new Source(syntax | localeFlags() | (options.has("z") ? NUL_LINES : 0));
  for (let index = 0, count = 0; index < options.given.length; index++) {
    const option = options.given[index];
    if (option.name === "e") source.add(`expression ${++count}`, Bytes.from(option.value));
    if (option.name !== "f") continue;
    const text = readWholeFile(option.value);
    if (text) source.add(option.value, text);
    else giveUp(option.value);
  }
  if (options.has("e") || options.has("f")) return source;
  if (options.operands.length === 0) dieOfUsage("missing script");
  source.add("script", Bytes.from(options.operands.shift()));
  return source;
}

function editFiles(editor: Editor, options: Options, delimiter: i32): void {
  const names = options.operands;
  const output = new Output(stdout, "stdout", delimiter);
  const inPlace = options.has("i");
  if (inPlace && names.length === 0) stop("no files to edit in place", IO_FAILURE);
  if (!inPlace && !(options.has("s") && names.length > 0)) {
    editor.edit(new Input(names, delimiter), output);
    return;
  }
  for (let index = 0; index < names.length && !editor.hasQuit; index++) {
    const name = options.has("follow-symlinks") ? followLinks(names[index]) : names[index];
    if (inPlace) editInPlace(editor, name, options.value("i"), delimiter);
    else editor.edit(new Input([name], delimiter), output);
  }
}
