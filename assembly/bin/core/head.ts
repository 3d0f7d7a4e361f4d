import { lseek, Reader, SEEK_CUR, stdout } from "forkless";
import { exitStatus } from "../../lib/diagnostics";
import { EXCERPT_OPTIONS, Excerpt, Headings, withModernCount } from "../../lib/excerpt";
import { Inputs } from "../../lib/inputs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: head [-qvz] [-n [-]COUNT | -c [-]COUNT | -COUNT] [FILE...]
Print the start of each FILE, or of stdin. COUNT may have a unit, as in 4K or 1MB.

  -n, --lines COUNT      this many lines, not 10; with "-", all but the last COUNT
  -c, --bytes COUNT      the same in bytes
  -q, --quiet            never put a file's name before it
  -v, --verbose          always do so
  -z, --zero-terminated  lines end with NUL`;

export function main(args: string[]): i32 {
  const options = parseOptions(withModernCount(args, "-"), HELP, EXCERPT_OPTIONS);
  const excerpt = new Excerpt(options);
  const headings = new Headings(options);
  const inputs = new Inputs(options.operands);
  for (let input = inputs.next(); input; input = inputs.next()) {
    headings.show(inputs.name);
    if (excerpt.sign === "-") printAllButLast(input, excerpt);
    else excerpt.readFirst(input, excerpt.count, stdout);
  }
  return exitStatus();
}

/** What it does not print is left for the next reader, if the file can seek. */
function printAllButLast(input: Reader, excerpt: Excerpt): void {
  lseek(input.fd, -excerpt.readLast(input, stdout).length, SEEK_CUR);
}
