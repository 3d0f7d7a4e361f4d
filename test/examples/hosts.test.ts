import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { buildCached } from "../../dist/toolchain/build-cache.js";
import { projectPath } from "../support/board.ts";

const runExample = (name, ...args) =>
  execFileSync(process.execPath, [projectPath(`examples/${name}`), ...args], { encoding: "utf8", stdio: "pipe" });

test("the plugin host pipes a JavaScript program through esbuild into a plugin", async () => {
  const plugin = await buildCached(projectPath("examples/size-plugin.ts"), ["--reactor"]);
  const esbuild = projectPath("node_modules/@esbuild/wasi-preview1/esbuild.wasm");
  expect(runExample("plugin-host.js", plugin, esbuild)).toBe("export const one=6,three=10;\n// 29 of 100 bytes\n");
});

test.each([
  ["echo hello", /^hello\nexited with 0\n1 processes/],
  ["yes >/tmp/big", /^exited with 1\nENOSPC: /],
  ["while :; do :; done", /^killed by SIGKILL\nETIMEDOUT: /],
])("the sandbox reports on %s", (script, report) => {
  expect(runExample("sandbox.js", script)).toMatch(report);
});
