import { expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

const raw = String.raw;
const each = (...lists) => `set -f; ${lists.map((list) => `expr ${list}; echo "=$?"`).join("; ")}`;

sameAsLinux([
  each(
    "1 + 2 * 3",
    raw`\( 1 + 2 \) * 3`,
    "7 - 2 - 5",
    "-7 / 2",
    "-7 % 3",
    "010 + 0",
    "9223372036854775807 / -1",
    "-- 1",
    "00",
    "-0",
    "-",
  ),
  each(
    raw`10 \> 9`,
    raw`10 \> 9a`,
    "01 = 1",
    "a != a",
    "a == a",
    raw`-5 \<= -10`,
    raw`99999999999999999999 \>= 9`,
    raw`é \> z`,
  ),
  each(raw`'' \| b`, raw`0 \| ''`, raw`a \& b`, raw`a \& 0`, raw`1 \| 1 / 0`, raw`0 \& a + 1`, raw`1 \| 0 \& 0`),
  each(
    "abc : 'a.'",
    "abc : b",
    raw`abc : 'a\(.\)'`,
    raw`abc : 'x\(.\)'`,
    "éa : '.*'",
    raw`ab : 'x\|b'`,
    "ab : '^a'",
    "'*a' : '*a'",
  ),
  each(
    "length héé",
    "substr héllo 2 3",
    "substr abc 0 1",
    "substr abc 3 9",
    "index héllo ol",
    "match abc a",
    "+ length",
    "length 12 + 1",
  ),
  each("", "1 +", "1 2", "a + 1", "1 / 0", raw`\( 1`, raw`\)`, raw`a : '\('`, "length", "+1 + 1"),
]);

test.each([
  [["9223372036854775807", "+", "1"], "integer overflow"],
  [["-9223372036854775808", "/", "-1"], "integer overflow"],
  [["4294967296", "*", "4294967296"], "integer overflow"],
  [["9223372036854775808", "-", "1"], "integer overflow"],
  [Array(50_000).fill("("), "the expression is nested too deeply"],
])("what it cannot work out is an error (%#)", async (args, message) => {
  const board = await testBoard();
  expect(await board.run("expr", args)).toMatchObject({ stdout: "", stderr: `expr: ${message}\n`, exitCode: 2 });
});
