// The opcodes that the engine's own rewrites have no use for.

export const BLOCK = 0x02;
export const IF = 0x04;
export const BR = 0x0c;
export const BR_IF = 0x0d;
export const BR_TABLE = 0x0e;
export const DROP = 0x1a;
export const I64_CONST = 0x42;
export const I32_GE_U = 0x4f;
export const I64_EQZ = 0x50;
export const I64_EQ = 0x51;
export const I64_ADD = 0x7c;
/** The type of a block with no result. */
export const EMPTY = 0x40;
