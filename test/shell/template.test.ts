import fc from "fast-check";
import { expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { propertyRuns } from "../support/property.ts";

const SPECIAL = [..."'\"`$(){}*?[]\\;&|<>#~= \t\n\raé", "$(echo x)", "$HOME", "\nE\n", "🦀"];

test("a value stays data in every position", async () => {
  const board = await testBoard({ files: { "/home/user/a": "" } });
  const property = fc.asyncProperty(fc.string({ unit: fc.constantFrom(...SPECIAL) }), async (value) => {
    const { stdout, stderr } = await board.sh`
      show() { printf '<%s>' "$@"; }
      x=${value}
      show ${value} "${value}" '${value}' a${value}b "$x" "$(printf %s. ${value})" "\${none:-${value}}" # ${value}
      (show ${value}) | cat
      case ${value}z in ${value}) show wrong ;; ${value}z) show matched ;; esac
      cat <<E
${value}
E`;
    const words = [value, value, value, `a${value}b`, value, `${value}.`, value, value, "matched"];
    expect({ stdout, stderr }).toEqual({
      stdout: `${words.map((word) => `<${word}>`).join("")}${value}\n`,
      stderr: "",
    });
  });
  await fc.assert(property, propertyRuns(150));
});

test("an array is several words, and a number is its digits", async () => {
  const board = await testBoard();
  const { stdout } = await board.sh`printf '<%s>' ${["a b", "", "*"]} ${[]} ${3n} $((${4} + 1))`;
  expect(stdout).toBe("<a b><><*><3><5>");
});

test("a value is never a keyword, an assignment or arithmetic", async () => {
  const board = await testBoard();
  expect((await board.sh`${"if"} true`).exitCode).toBe(127);
  expect((await board.sh`${"a=1"}`).exitCode).toBe(127);
  expect((await board.sh`echo $((${"a=1"}))`).stderr).toMatch(/has to be one integer, not 'a=1'/);
});

test.each([
  [undefined, /value 1 must be a string.* is undefined/],
  [Promise.resolve("a"), /await it first/],
  ["a\0b", /has a NUL/],
])("%s is refused", async (value, message) => {
  await expect((await testBoard()).sh`echo ${value}`).rejects.toThrow(message);
});
