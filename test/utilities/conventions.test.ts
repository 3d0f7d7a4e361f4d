import { expect, test } from "vitest";
import { CATALOG } from "../../dist/guests/catalog.js";
import { testBoard } from "../support/board.ts";

const PROGRAMS = CATALOG.flatMap(({ programs }) => Object.keys(programs));
/** POSIX has these take every argument as an operand, or ignore it. */
const WITHOUT_HELP = ["[", "echo", "false", "test", "true"];
/** To these, a word that starts with a dash can be an operand. */
const WITHOUT_OPTIONS = [...WITHOUT_HELP, "expr", "printf"];
const WIDEST_HELP = 120;

test.each(PROGRAMS.filter((name) => !WITHOUT_HELP.includes(name)))("%s --help", async (name) => {
  const board = await testBoard();
  const result = await board.run(name, ["--help"]);
  expect(result).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^usage: /), stderr: "" });
  expect(result.stdout.split("\n").filter((line) => line.length > WIDEST_HELP)).toEqual([]);
});

test.each(PROGRAMS.filter((name) => !WITHOUT_OPTIONS.includes(name)))("%s rejects an unknown option", async (name) => {
  const board = await testBoard();
  const result = await board.run(name, ["--no-such-option"]);
  expect(result).toMatchObject({ stdout: "", stderr: expect.stringMatching(new RegExp(`^${name}: .*no-such-option`)) });
  expect(result.exitCode).toBeGreaterThan(0);
});

test("an idle cat takes no more than three pages", async () => {
  const board = await testBoard();
  const cat = board.spawn("cat");
  await expect.poll(() => board.ps()[0]?.memory > 0 && board.ps()[0].state).toBe("sleeping");
  expect(board.ps()[0].memory).toBeLessThanOrEqual(3 * 65536);
  await cat.stdin.close();
});
