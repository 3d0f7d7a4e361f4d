// The exact decimal digits of a binary number. Printing and parsing both round by them.

const ZERO = 0x30;
const LIMB: u64 = 1_000_000_000;
const LIMB_DIGITS = 9;
/** A point halfway between two doubles has at most 768 significant digits. */
const MOST_LIMBS = 87;
const LIMBS = memory.data(4 * MOST_LIMBS, 4);
/** Ten times a fraction of this many bits still fits in a word. */
const WORD_FRACTION_BITS = 60;

export const FRACTION_BITS = 52;
export const LEAST_EXPONENT = -1074;

/** The number is 0.DIGITS times ten to the power `point`. Its first and last digits are never zero. */
const DIGITS = memory.data(LIMB_DIGITS * MOST_LIMBS);
export let digitCount = 0;
export let point = 0;

/** A finite double's magnitude is its significand times two to the power of its exponent. */
export function significandOf(bits: u64): u64 {
  const implied: u64 = 1 << FRACTION_BITS;
  return (bits & (implied - 1)) | ((bits >> FRACTION_BITS) & 0x7ff ? implied : 0);
}

export function exponentOf(bits: u64): i32 {
  return max(<i32>(bits >> FRACTION_BITS) & 0x7ff, 1) - 1 + LEAST_EXPONENT;
}

/** As a character. Outside the significant digits it is "0". */
export function digitAt(index: i32): i32 {
  return <u32>index < <u32>digitCount ? <i32>load<u8>(DIGITS + index) : ZERO;
}

/** Writes a word's digits so that they end at `end`. Returns where they start. Zero has none. */
export function writeDigits(value: u64, end: usize): usize {
  let at = end;
  for (let rest = value; rest; rest /= 10) store<u8>(--at, ZERO + (rest % 10));
  return at;
}

/** Finds the digits of significand * 2^exponent. Of those after the first `needed`, only their presence is exact. */
export function expand(significand: u64, exponent: i32, needed: i32 = i32.MAX_VALUE): void {
  if (significand === 0) {
    digitCount = 0;
    point = 1;
    return;
  }
  const zeros = <i32>ctz(significand);
  const power = exponent + zeros;
  if (exponent <= 0 && power >= -WORD_FRACTION_BITS) {
    const shift = min(zeros, -exponent);
    expandWord(significand >> shift, -exponent - shift, needed);
  } else {
    expandLimbs(significand >> zeros, power);
  }
  dropTrailingZeros();
}

/** Keeps `count` digits, rounding to the nearest, and a tie to even. */
export function roundTo(count: i32): void {
  if (count >= digitCount) return;
  const half = digitAt(count) - (ZERO + 5);
  const roundsUp = half > 0 || (half === 0 && (count + 1 < digitCount || (digitAt(count - 1) & 1) === 1));
  digitCount = max(count, 0);
  if (roundsUp) increment();
  else dropTrailingZeros();
}

function increment(): void {
  while (digitAt(digitCount - 1) === ZERO + 9) digitCount--;
  if (digitCount > 0) {
    store<u8>(DIGITS + digitCount - 1, digitAt(digitCount - 1) + 1);
  } else {
    store<u8>(DIGITS, ZERO + 1);
    digitCount = 1;
    point++;
  }
}

function dropTrailingZeros(): void {
  while (digitCount > 0 && digitAt(digitCount - 1) === ZERO) digitCount--;
}

function expandWord(value: u64, fractionBits: i32, needed: i32): void {
  const whole = value >> fractionBits;
  let count = 0;
  for (let rest = whole; rest; rest /= 10) count++;
  writeDigits(whole, DIGITS + count);
  point = count;
  const mask = ((<u64>1) << fractionBits) - 1;
  let fraction = value & mask;
  for (; fraction && count <= needed; fraction &= mask) {
    fraction *= 10;
    const digit = <i32>(fraction >> fractionBits);
    if (count > 0 || digit > 0) store<u8>(DIGITS + count++, ZERO + digit);
    else point--;
  }
  if (fraction) store<u8>(DIGITS + count++, ZERO + 1);
  digitCount = count;
}

/** To divide by 2^n is to multiply by 5^n and move the point. */
function expandLimbs(significand: u64, exponent: i32): void {
  let end = appendLimbs(LIMBS, significand);
  const base: u64 = exponent < 0 ? 5 : 2;
  for (let left = abs(exponent); left > 0; ) {
    let factor: u64 = 1;
    for (; left > 0 && factor < LIMB; left--) factor *= base;
    let carry: u64 = 0;
    for (let limb = LIMBS; limb < end; limb += 4) {
      carry += factor * load<u32>(limb);
      store<u32>(limb, carry % LIMB);
      carry /= LIMB;
    }
    end = appendLimbs(end, carry);
  }
  digitCount = LIMB_DIGITS * (<i32>(end - LIMBS) / 4 - 1);
  for (let rest = load<u32>(end - 4); rest; rest /= 10) digitCount++;
  memory.fill(DIGITS, <u8>ZERO, digitCount);
  for (let limb = LIMBS, to = DIGITS + digitCount; limb < end; limb += 4, to -= LIMB_DIGITS) {
    writeDigits(load<u32>(limb), to);
  }
  point = digitCount + min(exponent, 0);
}

function appendLimbs(at: usize, value: u64): usize {
  let end = at;
  for (let rest = value; rest; rest /= LIMB, end += 4) store<u32>(end, rest % LIMB);
  return end;
}
