import { Reader, refuse } from "./binary.js";
import { prefixed } from "./code.js";

// What follows an opcode.
const UNKNOWN = 0;
const NOTHING = 1;
const INDEX = 2;
const TWO_INDICES = 3;
const NUMBER = 4;
const BLOCK_TYPE = 5;
const MEMORY_ARGUMENT = 6;
const MEMORY_ARGUMENT_AND_LANE = 7;
const BYTE = 8;
const FOUR_BYTES = 9;
const EIGHT_BYTES = 10;
const SIXTEEN_BYTES = 11;
const LABELS = 12;
const CATCHES = 13;
const TYPES = 14;
const PREFIX = 15;

type Span = readonly [first: number, last: number, immediates: number];

function table(...spans: Span[]): Uint8Array {
  const immediates = new Uint8Array(0x200);
  for (const [first, last, kind] of spans) immediates.fill(kind, first, last + 1);
  return immediates;
}

// biome-ignore format: a table
const PLAIN = table(
  [0x00, 0x01, NOTHING], [0x02, 0x04, BLOCK_TYPE], [0x05, 0x05, NOTHING], [0x06, 0x06, BLOCK_TYPE],
  [0x07, 0x09, INDEX], [0x0a, 0x0b, NOTHING], [0x0c, 0x0d, INDEX], [0x0e, 0x0e, LABELS], [0x0f, 0x0f, NOTHING],
  [0x10, 0x10, INDEX], [0x11, 0x11, TWO_INDICES], [0x12, 0x12, INDEX], [0x13, 0x13, TWO_INDICES],
  [0x18, 0x18, INDEX], [0x19, 0x1b, NOTHING], [0x1c, 0x1c, TYPES], [0x1f, 0x1f, CATCHES], [0x20, 0x26, INDEX],
  [0x28, 0x3e, MEMORY_ARGUMENT], [0x3f, 0x40, INDEX], [0x41, 0x42, NUMBER], [0x43, 0x43, FOUR_BYTES],
  [0x44, 0x44, EIGHT_BYTES], [0x45, 0xc4, NOTHING], [0xd0, 0xd0, NUMBER], [0xd1, 0xd1, NOTHING], [0xd2, 0xd2, INDEX],
  [0xfc, 0xfe, PREFIX],
);

// biome-ignore format: a table
const PREFIXED: Readonly<Record<number, Uint8Array>> = {
  252: table(
    [0x00, 0x07, NOTHING], [0x08, 0x08, TWO_INDICES], [0x09, 0x09, INDEX], [0x0a, 0x0a, TWO_INDICES],
    [0x0b, 0x0b, INDEX], [0x0c, 0x0c, TWO_INDICES], [0x0d, 0x0d, INDEX], [0x0e, 0x0e, TWO_INDICES], [0x0f, 0x11, INDEX],
  ),
  253: table(
    [0x00, 0x113, NOTHING], [0x00, 0x0b, MEMORY_ARGUMENT], [0x0c, 0x0d, SIXTEEN_BYTES], [0x15, 0x22, BYTE],
    [0x54, 0x5b, MEMORY_ARGUMENT_AND_LANE], [0x5c, 0x5d, MEMORY_ARGUMENT],
  ),
  254: table([0x00, 0x02, MEMORY_ARGUMENT], [0x03, 0x03, BYTE], [0x10, 0x4e, MEMORY_ARGUMENT]),
};

const HAS_MEMORY_INDEX = 0x40;

/** Reads a value type. Those of the garbage-collection proposal would escape the board's memory limit. */
export function readValueType(reader: Reader): number {
  const type = reader.byte();
  const known = (type >= 0x7b && type <= 0x7f) || type === 0x70 || type === 0x6f || type === 0x69;
  return known
    ? type
    : refuse(`it uses the value type 0x${type.toString(16)}; garbage-collected types are not supported`);
}

/** Steps through instructions, without allocating. */
export class Instructions extends Reader {
  /** Where the current one starts. It ends at `at`. */
  start = 0;
  opcode = 0;
  /** Its first index or, if it accesses memory, its offset. */
  index = 0;
  /** The memory that it loads from or stores to. */
  memory = 0;

  next(): number {
    this.start = this.at;
    this.memory = 0;
    let opcode = this.byte();
    let immediates = PLAIN[opcode];
    if (immediates === PREFIX) {
      const second = this.u32();
      immediates = PREFIXED[opcode]?.[second];
      opcode = prefixed(opcode, second);
    }
    this.opcode = opcode;
    if (immediates === INDEX) this.index = this.u32();
    else if (immediates === NUMBER) this.skipNumber();
    else if (immediates !== NOTHING) this.readImmediates(immediates ?? UNKNOWN);
    return opcode;
  }

  private readImmediates(immediates: number): void {
    switch (immediates) {
      case TWO_INDICES:
        this.index = this.u32();
        this.u32();
        break;
      case BLOCK_TYPE:
        this.skipBlockType();
        break;
      case MEMORY_ARGUMENT:
      case MEMORY_ARGUMENT_AND_LANE:
        if (this.u32() & HAS_MEMORY_INDEX) this.memory = this.u32();
        this.index = this.u32();
        if (immediates === MEMORY_ARGUMENT_AND_LANE) this.byte();
        break;
      case BYTE:
        this.byte();
        break;
      case FOUR_BYTES:
      case EIGHT_BYTES:
      case SIXTEEN_BYTES:
        this.take(4 << (immediates - FOUR_BYTES));
        break;
      case LABELS:
        for (let count = this.u32(); count >= 0; count--) this.skipNumber();
        break;
      case CATCHES:
        this.skipBlockType();
        for (let count = this.u32(); count > 0; count--) {
          // The first two kinds of clause name a tag before their label.
          if (this.byte() < 2) this.skipNumber();
          this.skipNumber();
        }
        break;
      case TYPES:
        this.list(() => readValueType(this));
        break;
      default:
        refuse(`it uses the opcode 0x${this.opcode.toString(16)}, which is not supported`);
    }
  }

  /** No result, a value type, or the index of a function type. */
  private skipBlockType(): void {
    const first = this.bytes[this.at] ?? 0;
    if (first > 0x40 && first < 0x80) readValueType(this);
    else this.skipNumber();
  }
}
