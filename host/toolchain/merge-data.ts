import { Reader, Writer } from "../engine/wasm/binary.js";
import * as op from "../engine/wasm/code.js";
import { HEADER, SECTION } from "../engine/wasm/module.js";

/**
 * AssemblyScript emits a data segment for each string, and each adds to the time that a spawn takes. This joins them.
 * It relies on what that compiler does: every segment is active, at a constant address, and named by no instruction.
 */
export function mergeDataSegments(binary: Uint8Array): Uint8Array {
  const reader = new Reader(binary);
  const out = new Writer(binary.length).bytes(reader.take(HEADER.length));
  while (!reader.done) {
    const id = reader.byte();
    const section = reader.take(reader.u32());
    if (id !== SECTION.dataCount) out.byte(id).sized(id === SECTION.data ? merge(new Reader(section)) : section);
  }
  return out.written;
}

function merge(section: Reader): Uint8Array {
  const segments = section.list(() => {
    if (section.byte() !== 0 || section.byte() !== op.I32_CONST)
      throw new Error("a data segment is not at a constant address");
    const address = section.u32();
    section.byte();
    return { address, bytes: section.take(section.u32()) };
  });
  if (segments.length === 0) return section.bytes;
  const start = segments.reduce((least, { address }) => Math.min(least, address), Infinity);
  const end = segments.reduce((most, { address, bytes }) => Math.max(most, address + bytes.length), 0);
  const image = new Uint8Array(end - start);
  for (const { address, bytes } of segments) image.set(bytes, address - start);
  return new Writer().u32(1).byte(0).bytes(op.constant(start)).byte(op.END).sized(image).written;
}
