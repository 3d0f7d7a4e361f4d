import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildGuest, testBoard } from "../support/board.ts";
import { isLinux } from "../support/linux.ts";

async function convert(cases) {
  const board = await testBoard();
  await board.install("convert", await buildGuest("test/lib/guests/convert.ts"));
  const { stdout } = await board.run("convert", [], { input: cases.map((pair) => `${pair.join("|")}\n`).join("") });
  return stdout.split("\n").slice(0, -1);
}

/** Dash's printf hands doubles to glibc's strtod and printf. The one in coreutils works in long double. */
async function expectSameAsGlibc(arbitrary) {
  const cases = fc.sample(arbitrary, { seed: 754, numRuns: 4000 });
  const input = cases.map(([format, operand]) => `printf '${format}\\n' '${operand}' 2>/dev/null || :\n`).join("");
  const label = (lines) => cases.map((pair, index) => `${pair.join(" ")} [${lines[index]}]`);
  const expected = execFileSync("dash", { input, encoding: "utf8", maxBuffer: 1 << 26 }).split("\n");
  expect(label(await convert(cases))).toEqual(label(expected));
}

const digits = (alphabet, maxLength) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength: 1, maxLength, size: "max" });
const optional = (arbitrary) => fc.option(arbitrary, { nil: "", freq: 3 });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const conversions = (letters) =>
  joined(
    fc.constant("%"),
    fc.shuffledSubarray([..."#-+ 0"]).map((flags) => flags.join("")),
    optional(fc.integer({ min: 1, max: 30 })),
    optional(joined(fc.constant("."), fc.oneof(fc.nat(6), fc.nat(20), fc.nat(800)))),
    fc.constantFrom(...letters),
  );
const anyBits = fc.bigInt(0n, 0x7fefffffffffffffn);
const doubles = fc.oneof(
  anyBits.map((bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0]),
  fc.tuple(fc.integer(), fc.nat(70)).map(([whole, shift]) => whole / 2 ** shift),
  fc.tuple(fc.integer({ min: -99999, max: 99999 }), fc.nat(9)).map(([whole, places]) => whole / 10 ** places),
  fc.constantFrom("0", "-0", "inf", "-Infinity", "nan", "0.5", "2.5", "9.5", "0.00009999999", "5e-324"),
);

/** The exact decimal halfway between a double and the next, moved by `nudge` in its last place. */
function nearTie(bits, nudge) {
  const biased = bits >> 52n;
  const odd = 2n * ((bits % 2n ** 52n) + (biased ? 2n ** 52n : 0n)) + 1n;
  const power = (biased || 1n) - 1076n;
  return power < 0n ? `${odd * 5n ** -power * 10n + nudge}e${power - 1n}` : `${(odd << power) * 10n + nudge}e-1`;
}

describe.runIf(isLinux)("as glibc does", () => {
  test("floats are formatted", () => expectSameAsGlibc(fc.tuple(conversions("aAeEfFgG"), doubles)));

  test("integers are formatted", () => {
    return expectSameAsGlibc(fc.tuple(conversions("diouxX"), fc.oneof(fc.nat(2), fc.integer(), fc.maxSafeInteger())));
  });

  test("text is cut and padded", () => expectSameAsGlibc(fc.tuple(conversions("s"), optional(digits("abc ", 25)))));

  test("numbers are parsed", () => {
    const number = (prefix, alphabet, letter, range) =>
      joined(
        fc.constantFrom("", " ", "-", "+"),
        fc.constant(prefix),
        digits(alphabet, 22),
        optional(joined(fc.constant("."), digits(alphabet, 22))),
        optional(joined(fc.constant(letter), fc.integer({ min: -range, max: range }))),
      );
    const ties = fc.tuple(anyBits, fc.bigInt(-1n, 1n)).map(([bits, nudge]) => nearTie(bits, nudge));
    const texts = fc.oneof(number("", "0123456789", "e", 350), number("0x", "00018aF", "p", 1150), ties);
    return expectSameAsGlibc(fc.tuple(fc.constant("%a"), texts));
  });
});

test("parsing stops where the number does", async () => {
  const cases = {
    "1e": "1|e",
    "1e+": "1|e+",
    "1.2.3": "1.2|.3",
    ".": "0|.",
    " -": "0| -",
    "5.": "5",
    "0x": "0|x",
    "0x.p1": "0|x.p1",
    infin: "inf|in",
    "1e99999999999999999999": "inf",
    "1e-99999999999999999999": "0",
  };
  expect(await convert(Object.keys(cases).map((text) => ["%g", text]))).toEqual(Object.values(cases));
});
