import { type ByteString, fromByteString, toByteString } from "./bytes.js";

/** An argv or an envp: NUL-terminated strings end to end, which is how WASI hands them to a guest. */
export class StringList {
  readonly bytes: Uint8Array;
  readonly count: number;

  constructor(bytes: Uint8Array, count: number) {
    this.bytes = bytes;
    this.count = count;
  }

  static of(strings: readonly ByteString[]): StringList {
    return new StringList(fromByteString(strings.map((string) => `${string}\0`).join("")), strings.length);
  }

  toArray(): ByteString[] {
    return toByteString(this.bytes).split("\0", this.count);
  }
}
