// Random file operations give the same results and errnos on a board as on a real folder.

import * as real from "node:fs/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hostDirectory } from "../../dist/node/host-directory.js";
import { boot } from "../../dist/node/index.js";
import { isLinux, temporaryFolder } from "../support/linux.ts";
import { propertyRuns } from "../support/property.ts";

const name = fc.constantFrom("a", "b", "c");
const inside = fc.oneof(
  { arbitrary: name, weight: 3 },
  fc.tuple(name, name).map((names) => names.join("/")),
);
const path = fc.tuple(inside, fc.constantFrom("", "", "", "", "", "/", "/.", "/c")).map((parts) => parts.join(""));
const text = fc.string({ maxLength: 6 });

const OPERATIONS = {
  writeFile: [path, text],
  appendFile: [path, text],
  truncate: [path, fc.nat(9)],
  readFile: [path, fc.constant("utf8")],
  mkdir: [path],
  rmdir: [path],
  unlink: [path],
  rename: [path, path],
  link: [path, path],
  symlink: [path, path],
  readlink: [path],
  readdir: [path],
  stat: [path],
  lstat: [path],
  chmod: [path, fc.constantFrom(0o700, 0o750, 0o777)],
};
const operation = fc.oneof(
  ...Object.entries(OPERATIONS).map(([method, values]) => fc.tuple(fc.constant(method), ...values)),
);

const CREATING_THROUGH_A_SLASH = [
  ["symlink", "a/", "a"],
  ["writeFile", "a", ""],
];

async function outcome(files, top, [method, ...values]) {
  const isPath = (index) => OPERATIONS[method][index] === path && !(method === "symlink" && index === 0);
  try {
    const result = await files[method](...values.map((value, index) => (isPath(index) ? `${top}/${value}` : value)));
    if (!method.endsWith("stat")) return Array.isArray(result) ? result.sort() : result;
    return result.isDirectory() ? { mode: result.mode } : { mode: result.mode, size: result.size, links: result.nlink };
  } catch (error) {
    return error.code ?? error;
  }
}

test.runIf(isLinux).each(["memory", "hostDirectory"])(
  "%s",
  async (kind) => {
    process.umask(0o022);
    const property = fc.asyncProperty(fc.array(operation, { minLength: 40, maxLength: 60 }), async (operations) => {
      const folder = temporaryFolder();
      const board = await boot({ mounts: kind === "memory" ? {} : { "/tmp": hostDirectory(temporaryFolder()) } });
      for (const step of operations) {
        expect(await outcome(board.fs, "/tmp", step), step.join(" ")).toEqual(await outcome(real, folder, step));
      }
    });
    await fc.assert(property, { ...propertyRuns(60), examples: [[CREATING_THROUGH_A_SLASH]] });
  },
  3_600_000,
);
