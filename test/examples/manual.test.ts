// The manual's examples run, and print what they say that they print.

import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CATALOG } from "../../dist/guests/catalog.js";
import { projectPath } from "../support/board.ts";
import { temporaryFolder } from "../support/linux.ts";
import { codeBlocks, PAGES, pageText } from "../support/manual.ts";

function onHost(script, cwd = projectPath("")) {
  const env = { ...process.env, NODE: process.execPath, MAIN: projectPath("dist/cli/main.js"), NO_COLOR: "1" };
  const prelude = 'forkless() { "$NODE" "$MAIN" "$@"; }; exec 2>&1';
  return spawnSync("sh", ["-c", `${prelude}\n${script}`], { cwd, env, encoding: "utf8" }).stdout;
}

const forNode = PAGES.filter((page) => page !== "docs/browser.md");

test.each(forNode.flatMap((page) => codeBlocks(page, "js").map((code, index) => [page, index + 1, code])))(
  "%s, JavaScript example %d",
  (_page, _number, code) => {
    const promised = [...code.matchAll(/^console\.log.*; \/\/ (.*)$/gm)].map(([, line]) => `${line}\n`).join("");
    expect(onHost(`"$NODE" --input-type=module <<'END'\n${code}END`)).toBe(promised);
    expect(promised).not.toBe("");
  },
);

test("the command line's session", () => {
  const lines = codeBlocks("docs/cli.md", "console")[0].split(/(?<=\n)/);
  const typed = lines.flatMap((line) => (line.startsWith("$ ") ? line.slice(2) : []));
  expect(onHost(typed.join(""))).toBe(lines.filter((line) => !line.startsWith("$ ")).join(""));
});

test.each([
  ["docs/guests.md", "ts", "build", /^2 lines\n0\n$/],
  ["docs/porting.md", "c", "cc", /^\w{3} \w{3} .* UTC \d+\n0\n$/],
])("the guest in %s", (page, language, compiler, printed) => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, `a.${language}`), codeBlocks(page, language)[0]);
  expect(onHost(`forkless ${compiler} a.${language} -o a.wasm; seq 2 | forkless run a.wasm; echo $?`, folder)).toMatch(
    printed,
  );
});

test("the list of utilities is complete", () => {
  const bundled = CATALOG.flatMap(({ programs }) => Object.keys(programs));
  const listed = [...codeBlocks("docs/shell.md", "")[0].trim().split(/\s+/), "sh", "[", "egrep", "fgrep"];
  expect(listed.sort()).toEqual(bundled.sort());
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    [...pageText(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...pageText(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(([, target, anchor]) => {
    const path = target ? join(dirname(page), target) : page;
    return !existsSync(projectPath(path)) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
