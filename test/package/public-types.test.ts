// Whatever is exported has to be kept. After a deliberate addition, run `npx vitest run test/package/public-types -u`.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { projectPath } from "../support/board.ts";
import { manifest } from "./project.ts";

/** The declarations that the entry points' own refer to. */
const SHARED = ["board/public", "board/board", "board/types", "board/files", "board/file-stats", "fs/file-system"];

const typesIn = (target) =>
  typeof target === "string" ? [] : (target.types ?? Object.values(target).flatMap(typesIn));

function declarations(path) {
  const code = readFileSync(projectPath(path), "utf8").replace(/\/\*\*.*?\*\//gs, "");
  const lines = code.split("\n").filter((line) => !/^\s*(import .*|#private;|private .*|export \{\};|)$/.test(line));
  return `// ${path.slice("./dist/".length)}\n${lines.join("\n").replaceAll("    ", "  ")}\n`;
}

test("the public types are as they were", async () => {
  const paths = new Set([...typesIn(manifest.exports), ...SHARED.map((name) => `./dist/${name}.d.ts`)]);
  await expect([...paths].map(declarations).join("\n")).toMatchFileSnapshot("public-types.txt");
});

test("Node and browsers get the same declarations", () => {
  const { node, browser } = manifest.exports["."];
  expect(readFileSync(projectPath(browser.types), "utf8")).toBe(readFileSync(projectPath(node.types), "utf8"));
});
