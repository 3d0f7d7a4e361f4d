// Runs the test of each row of docs/conformance.md.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { buildGuest, ENGINES, projectPath, testBoard } from "../support/board.ts";
import { mapFiles } from "../support/map-files.ts";

const FINISHED = 42;
const guest = await buildGuest("test/conformance/guests/main.ts");
const page = readFileSync(projectPath("docs/conformance.md"), "utf8");
const rows = [...page.matchAll(/^\| (.*) \| `([\w-]+)` \|$/gm)].map(([, behaviour, name]) => ({ behaviour, name }));

const brokenFiles = mapFiles({
  stat: (path) => ({ kind: path === "/" ? "directory" : "file", size: 100, mode: 0o755 }),
  open: () => ({ read: () => Promise.reject(new Error("the disk is on fire")) }),
});

const SPECIAL_BOARDS = {
  "spawn-errors-option": { spawnErrors: "errno" },
  "EAGAIN-board": { limits: { processes: 4 } },
  "ENOMEM-board": { limits: { memory: 16 << 20 } },
};

test("every test of the guest has a row, and every row a test", async () => {
  const board = await testBoard();
  await board.install("conformance", guest);
  const { stdout } = await board.run("conformance");
  expect(stdout.trim().split("\n").sort()).toEqual(rows.map(({ name }) => name).sort());
});

describe.each(ENGINES)("%s", (engine) => {
  for (const { name, behaviour } of rows) {
    test.skipIf(engine === "worker" && name === "priorities")(`${name}: ${behaviour}`, async () => {
      const mounts = { "/nosuid": mapFiles(), "/broken": brokenFiles };
      const board = await testBoard({ engine, mounts, ...SPECIAL_BOARDS[name] });
      await board.install("conformance", guest);
      await board.install("pinned", guest, { sha256: createHash("sha256").update(guest).digest("hex") });
      const { exitCode, stderr, error } = await board.run("conformance", [name], {
        uid: 0,
        cwd: "/tmp",
        timeout: 60_000,
      });
      expect({ exitCode, stderr }, error?.message).toEqual({ exitCode: FINISHED, stderr: "" });
    });
  }
});
