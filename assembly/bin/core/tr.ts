import { Bytes, stdin, stdout } from "forkless";
import { BYTE_VALUES, ByteList } from "../../lib/byte-list";
import { die, exitStatus } from "../../lib/diagnostics";
import { closeInput } from "../../lib/inputs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: tr [-cdst] SET1 [SET2]
Copy stdin to stdout, with each byte of SET1 replaced by the one in the same place of SET2.

  -c, -C, --complement   SET1 stands for all the bytes that it does not list
  -d, --delete           drop the bytes of SET1
  -s, --squeeze-repeats  turn a run of the same byte of the last set into one
  -t, --truncate-set1    cut SET1 to the length of SET2, instead of repeating the last byte of SET2

A set may have ranges (a-z), classes ([:alpha:]), [=x=], and escapes (\\n, \\t, \\\\, \\177).
In SET2, [x*N] is N times x, and [x*] as many as make it as long as SET1.`;

const OPTIONS = "+ c,C,complement d,delete s,squeeze-repeats t,truncate-set1";

/** For each byte: what it becomes, whether it is dropped, and whether its runs are squeezed. */
const REPLACEMENTS = memory.data(BYTE_VALUES);
const DELETED = memory.data(BYTE_VALUES);
const SQUEEZED = memory.data(BYTE_VALUES);

let lastWritten = -1;

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  const deletes = options.has("d");
  const squeezes = options.has("s");
  options.expectOperands(deletes === squeezes ? 2 : 1, deletes && !squeezes ? 1 : 2);
  const first = ByteList.parse(options.operands[0]);
  if (first.fillerAt >= 0) die("[x*] may appear only in the second set");
  if (options.has("c")) first.complement();
  const last = options.operands.length > 1 ? ByteList.parse(options.operands[1]) : first;

  for (let byte = 0; byte < BYTE_VALUES; byte++) store<u8>(REPLACEMENTS + byte, byte);
  if (deletes) mark(DELETED, first.bytes);
  else if (last !== first) pair(first, last, options.has("t"));
  if (deletes && last.fillerAt >= 0) die("[x*] may be used only when translating");
  if (squeezes) mark(SQUEEZED, last.bytes);

  for (let chunk = stdin.readChunk(); chunk; chunk = stdin.readChunk()) {
    if (deletes || squeezes) chunk.length = filter(chunk.start, chunk.end);
    else replace(chunk.start, chunk.end);
    stdout.write(chunk);
    if (!stdout.flush()) break;
  }
  closeInput(stdin, "read error");
  return exitStatus();
}

function mark(table: usize, bytes: Bytes): void {
  for (let index = 0; index < bytes.length; index++) store<bool>(table + bytes.at(index), true);
}

function pair(from: ByteList, to: ByteList, truncates: bool): void {
  to.fillTo(from.bytes.length);
  to.expectToMatch(from);
  const count = truncates ? min(from.bytes.length, to.bytes.length) : from.bytes.length;
  if (count > 0 && to.bytes.length === 0) die("the second set is empty; to drop bytes, use -d");
  for (let index = 0; index < count; index++) {
    store<u8>(REPLACEMENTS + from.bytes.at(index), to.bytes.at(min(index, to.bytes.length - 1)));
  }
}

function replace(start: usize, end: usize): void {
  for (let at = start; at < end; at++) store<u8>(at, load<u8>(REPLACEMENTS + load<u8>(at)));
}

/** Works in place, and returns the new length. */
function filter(start: usize, end: usize): i32 {
  let to = start;
  let last = lastWritten;
  for (let at = start; at < end; at++) {
    if (load<bool>(DELETED + load<u8>(at))) continue;
    const byte: i32 = load<u8>(REPLACEMENTS + load<u8>(at));
    if (byte !== last || !load<bool>(SQUEEZED + byte)) store<u8>(to++, byte);
    last = byte;
  }
  lastWritten = last;
  return <i32>(to - start);
}
