// A user's code, which has to compile against the packed package. It is never run.
import { type Board, type BootOptions, boot, type FileSystem, type ProcessEntry, type Status } from "forkless";
import { opfsDirectory } from "forkless/browser";
import { hostDirectory } from "forkless/node";

const mounts: Record<string, FileSystem> = { "/a": hostDirectory(".", { readOnly: true }), "/b": opfsDirectory("b") };
const options: BootOptions = { mounts, files: { "/f": { data: "x", mode: 0o600 } }, limits: { memory: 64 << 20 } };
await using board: Board = await boot(options);

await board.install("jq", fetch("jq.wasm"), { mode: 0o755 });
board.define("copy", async ({ stdin, stdout }) => stdin.pipeTo(stdout));
board.on("exit", ({ exitCode }) => exitCode satisfies number | null);

(await board.run("jq", [".a"], { input: '{"a":1}' })).stdout satisfies string;
(await board.run("cat", [], { encoding: "bytes" })).stdout satisfies Uint8Array;
(await board.sh`grep -c ${"word"} ${["a", "b"]}`).stdout satisfies string;
(await board.sh({ encoding: "bytes" })`cat f`).stdout satisfies Uint8Array;
(await board.spawn("sh", [], { terminal: { cols: 80, rows: 24 } }).status) satisfies Status;
(await board.fs.readFile("/f", "utf8")) satisfies string;
board.ps() satisfies ProcessEntry[];

// @ts-expect-error: there is no such engine
await board.run("true", [], { engine: "fork" });
// @ts-expect-error: sh is a template tag
await board.sh("true");
// @ts-expect-error: there is no such event
board.on("fork", () => {});
