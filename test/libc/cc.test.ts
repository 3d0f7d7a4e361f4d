import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ParsedModule } from "../../dist/engine/wasm/module.js";
import { parseCommandLine } from "../../dist/toolchain/cc/arguments.js";
import { projectPath, testBoard } from "../support/board.ts";
import { hasGcc, temporaryFolder } from "../support/linux.ts";
import { FORKLESS_CC } from "./build.ts";

function project(files) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  }
  return folder;
}

function execute(cwd, [command, ...args], env = {}) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd, env: { ...process.env, ...env } }, (error, stdout, stderr) => {
      resolve({ status: error?.code ?? 0, stdout, stderr });
    });
  });
}

const cc = (cwd, args, env = {}) => execute(cwd, [...FORKLESS_CC, ...args], env);
const SILENT = { status: 0, stdout: "", stderr: "" };

async function runBinary(path, engine) {
  const board = await testBoard({ engine });
  await board.install("program", readFileSync(path));
  return board.run("program", ["argument"]);
}

// `ar` comes with gcc.
test.runIf(hasGcc)("it builds as a Makefile would, from objects and an archive", async () => {
  const folder = project({
    "lib/own.h": "int pipe(const char *);\nextern int nice;\n",
    // These names are the C library's too, with other types.
    "src/own.c": '#include "../lib/own.h"\nint nice = 30;\nint pipe(const char *text) { return *text - 97; }\n',
    "src/main.c":
      "#include <own.h>\n#include <math.h>\n" +
      "int main(int count, char **words) { return pipe(words[1]) + nice + BASE + (int)cbrt(count * 4); }\n",
  });
  const flags = ["-O2", "-g", "-fPIC", "-pthread", "-std=c89", "-Wall", "-pedantic", "-D_GNU_SOURCE"];
  expect(await cc(folder, [...flags, "-I", "lib", "-DBASE=10", "-MMD", "-c", "src/main.c", "src/own.c"])).toEqual(
    SILENT,
  );
  expect(readFileSync(join(folder, "main.d"), "utf8")).toBe("main.o: src/main.c lib/own.h\n");
  execFileSync("ar", ["rc", "lib/libown.a", "main.o", "own.o"], { cwd: folder });
  expect(await cc(folder, ["-s", "-Llib", "-lown", "-lm", "-lc"])).toEqual(SILENT);

  expect((await runBinary(join(folder, "a.out"), "asyncify")).exitCode).toBe(42);
  const { imports, custom } = new ParsedModule(readFileSync(join(folder, "a.out")));
  expect([...custom.keys()]).toEqual(["forkless"]);
  // It pays for nothing that it does not use.
  expect(imports.filter(({ name }) => /fork|quit|spawn|tty|file_/.test(name))).toEqual([]);
});

test("the headers suit strict C, and leave a program the names that it has not asked for", async () => {
  const headers = [
    "errno",
    "fcntl",
    "grp",
    "limits",
    "paths",
    "pty",
    "pwd",
    "sched",
    "setjmp",
    "signal",
    "spawn",
    "stdio",
  ]
    .concat(["stdlib", "termios", "time", "unistd"])
    .concat(["ioctl", "random", "resource", "stat", "time", "wait"].map((name) => `sys/${name}`));
  const includes = headers.map((name) => `#include <${name}.h>\n`).join("");
  const folder = project({
    "strict.c": `${includes}int popen, kill, mkstemp, sigjmp_buf, closefrom, timer_create;\n`,
    "posix.c": `#define _POSIX_C_SOURCE 200809L\n${includes}int sighold, wait4, execvpe;\n`,
    "again.c": "#include <unistd.h>\npid_t vfork(void);\nint start(void) { return vfork(); }\n",
  });
  const strict = ["-fsyntax-only", "-Wall", "-Wextra", "-pedantic"];
  expect(await cc(folder, [...strict, "-std=c99", "strict.c", "posix.c"])).toEqual(SILENT);
  expect(await cc(folder, [...strict, "again.c"])).toEqual(SILENT);
});

test("errors come from clang and the linker, with their status, and leave no output", async () => {
  const folder = project({ "bad.c": "int main(void) { return missing; }\n", "empty.c": "int unused;\n" });
  expect(await cc(folder, ["bad.c"])).toMatchObject({ status: 1, stderr: expect.stringMatching(/^bad.c:1:25: error/) });
  expect(await cc(folder, ["empty.c"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/undefined symbol: main/),
  });
  expect(await cc(folder, ["nowhere.c"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no such file.*nowhere.c/),
  });
  expect(existsSync(join(folder, "a.out"))).toBe(false);
});

test("a stock binary has nothing of the board's", async () => {
  const folder = project({ "hello.c": '#include <stdio.h>\nint main(void) { return puts("hello") < 0; }\n' });
  const script = `const { runStockCc } = await import(${JSON.stringify(projectPath("dist/toolchain/cc/driver.js"))});
    process.exitCode = await runStockCc(["-O2", "hello.c", "-o", "hello.wasm"]);`;
  expect(await execute(folder, [process.execPath, "--input-type=module", "-e", script])).toEqual(SILENT);
  const { imports } = new ParsedModule(readFileSync(join(folder, "hello.wasm")));
  expect([...new Set(imports.map(({ module }) => module))]).toEqual(["wasi_snapshot_preview1"]);
  expect((await runBinary(join(folder, "hello.wasm"), "worker")).stdout).toBe("hello\n");
});

describe("choosing a clang", () => {
  /** It names itself as whatever file it is asked about, and prints any other arguments. */
  const OLD = '#!/bin/sh\ncase "$*" in *-print-*) echo "$0";; *) echo "$0 $*";; esac\n';
  const COMPLETE = `${OLD}# As a start file, it calls __wasm_call_ctors.\n`;
  const NONE_NAMED = { FORKLESS_CLANG: "", WASI_SDK_PATH: "" };

  test("one that is named comes first, then a wasi-sdk", async () => {
    const folder = project({ named: COMPLETE, "sdk/bin/clang": COMPLETE });
    const chosen = async (env) => (await cc(folder, ["-dumpmachine"], { ...NONE_NAMED, ...env })).stdout;
    expect(await chosen({ FORKLESS_CLANG: "./named", WASI_SDK_PATH: "sdk" })).toMatch(
      /^\.\/named --target=wasm32-wasip1/,
    );
    expect(await chosen({ WASI_SDK_PATH: "sdk", WASI_SYSROOT: "root" })).toMatch(/^sdk\/bin\/clang .* --sysroot=root /);
  });

  test.skipIf(existsSync("/opt/wasi-sdk"))("one on PATH is used only if it can build for WASI", async () => {
    const folder = project({ "good/clang": COMPLETE, "old/clang": OLD, "poor/clang": "#!/bin/sh\necho unknown\n" });
    const chosen = async (PATH) => (await cc(folder, ["-dumpmachine"], { ...NONE_NAMED, PATH })).stdout;
    expect(await chosen(join(folder, "good"))).toContain("good/clang --target");
    expect(await chosen(join(folder, "old"))).toBe("wasm32-unknown-wasip1\n");
    expect(await chosen(join(folder, "poor"))).toBe("wasm32-unknown-wasip1\n");
  });

  test.each([
    ["./poor", "has no wasi-libc; set WASI_SYSROOT to its folder"],
    ["./old", "has too old a wasi-libc; set WASI_SYSROOT to a newer one, or FORKLESS_CLANG to npm"],
    ["./absent", "cannot be run"],
  ])("naming %s is an error", async (FORKLESS_CLANG, reason) => {
    const folder = project({ old: OLD, poor: "#!/bin/sh\necho unknown\n" });
    const { stderr } = await cc(folder, ["x.c"], { FORKLESS_CLANG });
    expect(stderr).toBe(`forkless: cc: FORKLESS_CLANG names ${FORKLESS_CLANG}, which ${reason}\n`);
  });

  test("with none, it says what to install", async () => {
    const folder = project({});
    for (const name of ["dist", "package.json"]) cpSync(projectPath(name), join(folder, name), { recursive: true });
    const { stderr } = await execute(folder, [process.execPath, "dist/cli/main.js", "cc", "x.c"], {
      FORKLESS_CLANG: "npm",
    });
    expect(stderr).toMatch(/Install it with:\n {2}npm install --save-dev "@yowasp\/clang@/);
  });
});

describe("the command line", () => {
  test("inputs keep their order, and values are not mistaken for them", () => {
    const line = parseCommandLine("-I x.c a.c -l m -x c text -x none b.o -Wl,-z,now -oout -MF d.c".split(" "));
    expect(line).toMatchObject({ links: true, output: "out", options: ["-I", "x.c", "-MF", "d.c"] });
    expect(line.inputs.map(({ words, isSource }) => `${words.join(" ")}${isSource ? "!" : ""}`)).toEqual([
      ...["a.c!", "-l m", "-x c text!", "b.o", "-Wl,-z,now"],
    ]);
  });

  test.each(["-c a.c", "-E a.c", "-MM a.c", "--version", "-v", "-I folder"])("%s does not link", (args) => {
    expect(parseCommandLine(args.split(" ")).links).toBe(false);
  });

  test.each([
    ["a.c -o", "-o needs a value"],
    ["-shared a.o", "the board has no shared libraries"],
  ])("%s is refused", (args, message) => {
    expect(() => parseCommandLine(args.split(" "))).toThrow(message);
  });
});
