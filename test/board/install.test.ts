import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { temporaryFolder } from "../support/linux.ts";
import { assembleFor, command } from "../support/wat.ts";

const binary = await assembleFor("asyncify", command("(call $proc_exit (i32.const 7))"));
const sha256 = createHash("sha256").update(binary).digest("hex");

function asFile() {
  const path = join(temporaryFolder(), "seven.wasm");
  writeFileSync(path, binary);
  return pathToFileURL(path);
}

test.each([
  ["bytes", () => binary],
  ["an ArrayBuffer", () => binary.slice().buffer],
  ["a URL", asFile],
  ["a Response", () => new Response(binary)],
  ["a promise of a Response", async () => new Response(binary)],
])("a program can come from %s", async (_what, source) => {
  const board = await testBoard();
  await board.install("seven", source());
  expect((await board.run("seven")).exitCode).toBe(7);
});

test("an install that fails says why, and leaves the old program", async () => {
  const board = await testBoard({ limits: { storage: 1 << 16 } });
  await board.install("seven", binary);
  await expect(board.install("seven", new Response("", { status: 404 }))).rejects.toThrow("HTTP status 404");
  await expect(board.install("seven", new URL("missing", asFile()))).rejects.toThrow(/cannot read .*missing/);
  await expect(board.install("seven", new Uint8Array(1), { sha256 })).rejects.toMatchObject({ code: "EINTEGRITY" });
  await expect(board.install("seven", new Uint8Array(1 << 17))).rejects.toMatchObject({ code: "ENOSPC" });
  expect((await board.run("seven")).exitCode).toBe(7);
});

test("a program with a digest runs only while it matches", async () => {
  const board = await testBoard();
  await board.install("seven", binary, { sha256 });
  await board.fs.appendFile("/usr/local/bin/seven", "\0");
  expect(await board.run("seven")).toMatchObject({ exitCode: 127, error: { code: "EINTEGRITY" } });
  await board.fs.truncate("/usr/local/bin/seven", binary.length);
  expect((await board.run("seven")).exitCode).toBe(7);
});
