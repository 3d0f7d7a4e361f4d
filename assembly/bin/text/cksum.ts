import { stdout } from "forkless";
import { exitStatus } from "../../lib/diagnostics";
import { Inputs } from "../../lib/inputs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: cksum [FILE...]
Print the POSIX CRC and the size of each FILE, or of stdin.`;

const POLYNOMIAL: u32 = 0x04c11db7;
/** What each value of the top byte leaves once it is shifted out. */
const REMAINDERS = memory.data(4 * 256, 4);

export function main(args: string[]): i32 {
  const names = parseOptions(args, HELP).operands;
  const inputs = new Inputs(names);
  fillRemainders();
  for (let input = inputs.next(); input; input = inputs.next()) {
    let crc: u32 = 0;
    let size: i64 = 0;
    for (let chunk = input.readChunk(); chunk; chunk = input.readChunk()) {
      crc = addAll(crc, chunk.start, chunk.end);
      size += chunk.length;
    }
    for (let rest = size; rest > 0; rest >>= 8) crc = add(crc, <u8>rest);
    if (!input.error) stdout.writeLine(`${<i64>~crc} ${size}${names.length > 0 ? ` ${inputs.name}` : ""}`);
  }
  return exitStatus();
}

function fillRemainders(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let remainder = byte << 24;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder >> 31 ? POLYNOMIAL : 0);
    store<u32>(REMAINDERS + 4 * byte, remainder);
  }
}

function add(crc: u32, byte: u32): u32 {
  return (crc << 8) ^ load<u32>(REMAINDERS + 4 * ((crc >> 24) ^ byte));
}

function addAll(before: u32, start: usize, end: usize): u32 {
  let crc = before;
  for (let at = start; at < end; at++) crc = add(crc, load<u8>(at));
  return crc;
}
