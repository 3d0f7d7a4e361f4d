// Scripts as people really save them, and as they should not be written.

import fc from "fast-check";
import { expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { propertyRuns } from "../support/property.ts";

const SCRIPT = `#!/bin/sh -u
name='wörld'
if [ "$name" ]; then
  echo hello \\
    "$name"
fi
cat <<END
$name
END
for n in 1 2; do case $n in
  1) f() { echo "\${name%d}" $((n + 1)) \`echo a\`; } ;;
  *) f | { read -r x; echo "$x"; } ;;
esac; done
`;
const PRINTED = "hello wörld\nwörld\nwörl 3 a\n";
const BOM = "\ufeff";
const WAYS = ["./script", "sh script", "sh <script", ". ./script", "cat script | sh"];

async function runSaved(data, way) {
  const board = await testBoard({ files: { "/home/user/script": { data, mode: 0o755 } } });
  return board.run("sh", ["-c", way]);
}

test.each([
  ["LF", SCRIPT],
  ["CRLF", SCRIPT.replaceAll("\n", "\r\n")],
  ["CR", SCRIPT.replaceAll("\n", "\r")],
  ["a byte-order mark", BOM + SCRIPT],
  ["both", BOM + SCRIPT.replaceAll("\n", "\r\n")],
  ["no final newline", SCRIPT.trimEnd()],
])("a script with %s runs, however it is started", async (_, data) => {
  for (const way of WAYS) expect(await runSaved(data, way), way).toMatchObject({ stdout: PRINTED, stderr: "" });
});

test.each([
  ["little-endian", Buffer.from(BOM + SCRIPT, "utf16le")],
  ["big-endian", Buffer.from(BOM + SCRIPT, "utf16le").swap16()],
  ["with no mark", Buffer.from(SCRIPT, "utf16le")],
])("a script in UTF-16, %s, is refused by name", async (_, data) => {
  for (const way of WAYS) {
    expect(await runSaved(data, way), way).toMatchObject({ stdout: "", stderr: expect.stringContaining("UTF-16") });
  }
});

test.each([
  ["[[ a = a ]]", "[["],
  ["a=(1 2)", "array"],
  ["cat <(echo a)", "process substitution"],
  ["cat <<<a", "<<<"],
  ["a=b; echo ${a/b/c}", "${"],
  ["function f { :; }", "function"],
  ["for ((i = 0; i < 1; i++)); do :; done", "(("],
  ["echo $((2 ** 3))", "**"],
  ["declare -a a", "declare"],
])("%s is named as bash's", async (script, construct) => {
  const { stderr, exitCode } = await runSaved(script, "sh script");
  expect(stderr).toMatch(/is a bash feature/);
  expect(stderr).toContain(construct);
  expect(exitCode).toBeGreaterThan(0);
});

test.each([
  ["echo\u00a0a", "no-break space"],
  ["for\u00a0i in a\ndo :; done", "no-break space"],
  ["\x1b[1mif :; then :; fi", "colour code"],
])("what cannot be seen in %j is named", async (script, cause) => {
  expect((await runSaved(script, "sh script")).stderr).toContain(cause);
});

test("a script in PATH whose interpreter is missing is not itself said to be missing", async () => {
  const board = await testBoard();
  await board.install("script", Buffer.from("#!/bin/bash\n"));
  expect((await board.run("script")).error.message).toMatch(/its interpreter \/bin\/bash: No such file/);
});

test("a syntax error gives its file and line, after what came before it has run", async () => {
  const result = await runSaved("echo one\n\nif :; then\n  echo (\nfi\n", "sh script");
  expect(result).toMatchObject({ stdout: "one\n", stderr: expect.stringMatching(/^script: line 4: /), exitCode: 2 });
});

test("a mutated script is parsed or refused, and never ends in a trap or a hang", async () => {
  const board = await testBoard();
  const pieces = [
    ..."\"'`$(){}[]<>|&;#\\\n\r\0=*~!",
    "$(",
    "${",
    "$((",
    "<<",
    "<<-E\n",
    ";;",
    "$'",
    "esac",
    "do",
    "\xff",
  ];
  const edit = fc.tuple(fc.nat(SCRIPT.length), fc.nat(12), fc.array(fc.constantFrom(...pieces), { maxLength: 4 }));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 5 }), async (edits) => {
    const mutate = (text, [at, cut, added]) => text.slice(0, at) + added.join("") + text.slice(at + cut);
    const input = Buffer.from(edits.reduce(mutate, SCRIPT), "latin1");
    const { exitCode, stderr, error } = await board.run("sh", ["-n"], { input, timeout: 20_000 });
    expect(error).toBeUndefined();
    expect(exitCode === 0).toBe(stderr === "");
  });
  await fc.assert(property, propertyRuns(1000));
});
