import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { publint } from "publint";
import { describe, expect, onTestFinished, test } from "vitest";
import { buildGuest, projectPath } from "../support/board.ts";
import { codeBlocks } from "../support/manual.ts";
import { installedProject, manifest } from "./project.ts";

const project = await installedProject();
const tool = (name, ...args) => project.run(projectPath(`node_modules/.bin/${name}`), ...args);
const forkless = (...args) => project.run("npx", "--no", "--", "forkless", ...args);

test("it brings no other package, and the compilers are optional peers", () => {
  expect(readdirSync(project.path("node_modules")).filter((name) => !name.startsWith("."))).toEqual(["forkless"]);
  expect(Object.keys(manifest.peerDependenciesMeta)).toEqual(Object.keys(manifest.peerDependencies));
});

test("the lock file names no host to download from", () => {
  expect(readFileSync(projectPath("package-lock.json"), "utf8")).not.toContain('"resolved"');
});

test("publint has nothing to say", async () => {
  const tarball = Uint8Array.from(readFileSync(project.tarball)).buffer;
  expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
});

test("attw finds the types right", async () => {
  const flags = ["--config-path", projectPath(".attw.json"), "--no-definitely-typed"];
  const { status, stdout } = await tool("attw", project.tarball, ...flags);
  expect(status, stdout).toBe(0);
});

describe("the main job", { timeout: 300_000 }, () => {
  const JOB = "cat a.ts | esbuild --loader=ts --minify | wc -c";
  const DONE = { status: 0, stdout: `${"export const n=3;\n".length}\n`, stderr: "" };

  async function layOut() {
    project.write({
      "a.ts": "export const n: number = 1 + 2;\n",
      "pipeline.wasm": await buildGuest("examples/pipeline.ts"),
    });
    copyFileSync(projectPath("node_modules/@esbuild/wasi-preview1/esbuild.wasm"), project.path("esbuild.wasm"));
  }

  test("runs from the library", async () => {
    await layOut();
    project.write({
      "job.js": `
        import { boot } from "forkless";
        import { hostDirectory } from "forkless/node";
        const board = await boot({ mounts: { "/work": hostDirectory(".", { readOnly: true }) } });
        for (const name of ["pipeline", "esbuild"]) await board.install(name, new URL(name + ".wasm", import.meta.url));
        const { stdout, stderr, exitCode } = await board.run("pipeline", ["${JOB}"], { cwd: "/work" });
        process.stdout.write(stdout);
        process.stderr.write(stderr);
        process.exitCode = exitCode;`,
    });
    expect(await project.run(process.execPath, "job.js")).toEqual(DONE);
  });

  test("runs from npx forkless", async () => {
    await layOut();
    expect(await forkless("run", "--dir", ".", "--install", "esbuild.wasm", "pipeline.wasm", JOB)).toEqual(DONE);
  });
});

test("the README's AssemblyScript guest builds once the compiler is there, and imports only what a board has", async () => {
  project.write({ "guest.ts": codeBlocks("README.md", "ts")[0] });
  const refused = await forkless("build", "guest.ts", "-o", "guest.wasm");
  expect(refused).toMatchObject({
    status: 125,
    stderr: expect.stringMatching(/npm install --save-dev "assemblyscript@/),
  });

  for (const name of ["assemblyscript", "binaryen"]) onTestFinished(project.lend(name));
  expect(await forkless("build", "guest.ts", "-o", "guest.wasm")).toMatchObject({ status: 0, stderr: "" });
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(project.path("guest.wasm"))));
  expect(imports.filter(({ module }) => !/^(wasi_snapshot_preview1|forkless_v1|forkless_rt)$/.test(module))).toEqual(
    [],
  );
  expect(await forkless("run", "guest.wasm")).toEqual({
    status: 0,
    stdout: "hello from a child\nit exited with 0\n",
    stderr: "",
  });
}, 300_000);

describe("types", () => {
  const strict = { strict: true, noEmit: true, target: "es2022", exactOptionalPropertyTypes: true };

  test.each([
    ["a bundler, with no types of Node's", { module: "preserve", types: [] }],
    ["Node", { module: "nodenext", types: ["node"], typeRoots: [projectPath("node_modules/@types")] }],
  ])("a user's code compiles for %s", async (_, options) => {
    project.write({
      "usage.ts": readFileSync(projectPath("test/package/usage.ts")),
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...strict, ...options }, files: ["usage.ts"] }),
    });
    expect(await tool("tsc")).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});
