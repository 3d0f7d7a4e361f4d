// What a kernel call tells the glue code in a guest, in the bits above its errno. Prepared binaries hold these values.

export const ERRNO_MASK = 0xffff;
/** Call `park`, which gives up the CPU and returns more of these flags. */
export const PARK = 1 << 16;
/** Make the call again. */
export const RETRY = 1 << 17;
/** Run the guest's signal handlers. */
export const SIGNAL = 1 << 18;
/** Trap. Unlike an exception, the guest cannot catch that. */
export const DIE = 1 << 19;
