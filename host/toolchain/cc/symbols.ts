// The symbol tables of object files.
// libc/ is one object, which compiles several times faster than an archive would. A program may still use any of its
// names for something else, as it could with an archive, so the symbols that the program defines are hidden in it.

import { Reader } from "../../engine/wasm/binary.js";
import { HEADER, isWebAssembly, SECTION } from "../../engine/wasm/module.js";

interface Definition {
  readonly name: string;
  /** Begins with its flags. */
  readonly entry: Uint8Array;
}

const SYMBOL_TABLE = 8;
const DATA_SYMBOL = 1;
const SECTION_SYMBOL = 3;
const WEAK = 0x01;
const LOCAL = 0x02;
const UNDEFINED = 0x10;
const EXPLICIT_NAME = 0x40;
const ARCHIVE_MAGIC = "!<arch>\n";
const MEMBER_HEADER = 60;
const MEMBER_SIZE_FIELD = [48, 58] as const;

/** The global names that an object or an archive defines. Any other file has none. */
export function definedNames(file: Buffer): string[] {
  const objects = file.toString("latin1", 0, ARCHIVE_MAGIC.length) === ARCHIVE_MAGIC ? membersOf(file) : [file];
  return objects.filter(isWebAssembly).flatMap((object) => definitionsIn(object).map(({ name }) => name));
}

/** Changes `object` in place. Its weak symbols are meant to be replaced, and stay. */
export function hideSymbols(object: Uint8Array, names: ReadonlySet<string>): void {
  for (const { name, entry } of definitionsIn(object)) {
    const flags = entry[0] as number;
    if (names.has(name) && !(flags & WEAK)) entry[0] = flags | LOCAL;
  }
}

function membersOf(archive: Buffer): Buffer[] {
  const members: Buffer[] = [];
  for (let at = ARCHIVE_MAGIC.length; at + MEMBER_HEADER <= archive.length; ) {
    const size = Math.abs(Number(archive.subarray(at).toString("latin1", ...MEMBER_SIZE_FIELD)));
    // BSD's ar puts a long name in front of the contents.
    const nameLength = Number(/^#1\/(\d+)/.exec(archive.toString("latin1", at, at + 16))?.[1] ?? 0);
    members.push(archive.subarray(at + MEMBER_HEADER + nameLength, at + MEMBER_HEADER + size));
    at += MEMBER_HEADER + size + (size % 2);
  }
  return members;
}

function definitionsIn(object: Uint8Array): Definition[] {
  const sections = new Reader(object.subarray(HEADER.length));
  const linking = findPart(sections, (id, part) => id === SECTION.custom && part.name() === "linking");
  // Its version.
  linking?.u32();
  const table = linking && findPart(linking, (id) => id === SYMBOL_TABLE);
  return table?.list(() => readSymbol(table)).filter((symbol) => symbol !== undefined) ?? [];
}

function findPart(reader: Reader, wanted: (id: number, part: Reader) => boolean): Reader | undefined {
  while (!reader.done) {
    const id = reader.byte();
    const part = new Reader(reader.take(reader.u32()));
    if (wanted(id, part)) return part;
  }
  return undefined;
}

function readSymbol(table: Reader): Definition | undefined {
  const kind = table.byte();
  const entry = table.bytes.subarray(table.at);
  const flags = table.u32();
  const defined = !(flags & UNDEFINED);
  if (kind !== DATA_SYMBOL) table.skipNumber();
  const named = kind === DATA_SYMBOL || (kind !== SECTION_SYMBOL && (defined || flags & EXPLICIT_NAME));
  const name = named ? table.name() : "";
  // Its segment, offset and size.
  if (kind === DATA_SYMBOL && defined) for (let field = 0; field < 3; field++) table.skipNumber();
  return defined && !(flags & LOCAL) ? { name, entry } : undefined;
}
