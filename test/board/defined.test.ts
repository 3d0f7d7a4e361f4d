import { describe, expect, test } from "vitest";
import { ENGINES, testBoard } from "../support/board.ts";

const say = (stream, text) => stream.getWriter().write(text);

async function shout({ stdin, stdout }) {
  const upper = new TransformStream({ transform: (text, out) => out.enqueue(text.toUpperCase()) });
  await stdin.pipeThrough(new TextDecoderStream()).pipeThrough(upper).pipeTo(stdout);
}

describe.each(ENGINES)("%s", (engine) => {
  test("it is a stage of a pipeline like any other", async () => {
    const board = await testBoard({ engine });
    board.define("shout", shout);
    expect((await board.sh`yes ñ | head -n 100000 | shout | tail -n 1; echo $?`).stdout).toBe("Ñ\n0\n");
  });

  test("a guest's signal ends it, and fires its abort signal", async () => {
    const board = await testBoard({ engine });
    let aborted = false;
    board.define("idle", async ({ signal, stdout }) => {
      signal.addEventListener("abort", () => (aborted = true));
      await say(stdout, "ready\n");
      await new Promise(() => {});
    });
    const { stdout } = await board.sh`mkfifo p; idle >p & read line <p; kill -USR1 $!; wait $!; echo $?`;
    expect([stdout, aborted]).toEqual(["138\n", true]);
  });
});

test("it has its own arguments, environment, directory and permissions", async () => {
  const board = await testBoard();
  let seen = null;
  board.define("look", async ({ args, env, cwd, fs }) => {
    await fs.writeFile("made", "");
    seen = { args, value: env.A, cwd, refusal: await fs.writeFile("/etc/made", "").catch(({ code }) => code) };
    return 3;
  });
  expect((await board.sh`cd /tmp; A=b=c look 'x y'`).exitCode).toBe(3);
  expect(seen).toEqual({ args: ["look", "x y"], value: "b=c", cwd: "/tmp", refusal: "EACCES" });
  expect(await board.fs.readdir("/tmp")).toEqual(["made"]);
});

test.each([
  ["throws", () => JSON.parse(undefined.text), /^bad: Cannot read prop/],
  ["rejects", () => Promise.reject(new Error("no luck")), /^bad: no luck\n$/],
  ["returns no exit code", () => "done", /^bad: it returned done, which is not an exit code\n$/],
])("one that %s exits 1 with its message on stderr", async (_what, program, message) => {
  const board = await testBoard();
  board.define("bad", program);
  expect(await board.run("bad")).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(message) });
});

test("writes that it did not wait for still arrive", async () => {
  const board = await testBoard();
  board.define("hasty", ({ stdout }) => {
    const writer = stdout.getWriter();
    for (let count = 0; count < 100; count++) void writer.write("x".repeat(2000));
  });
  expect((await board.sh`hasty | wc -c`).stdout).toBe("200000\n");
});

test("a full pipe holds it back, and a closed one ends it with SIGPIPE", async () => {
  const board = await testBoard();
  let written = 0;
  board.define("flood", async ({ stdout }) => {
    for (const writer = stdout.getWriter(); ; written += 1024) await writer.write(new Uint8Array(1024));
  });
  expect((await board.sh`set -o pipefail; flood | sleep 0.5`).exitCode).toBe(141);
  expect(written).toBeLessThanOrEqual(65536);
});

test("one that writes without end leaves the host its timers", async () => {
  const board = await testBoard();
  board.define("flood", async ({ stdout }) => {
    for (const writer = stdout.getWriter(); ; ) await writer.write("x");
  });
  expect(await board.sh({ timeout: 100 })`flood >/dev/null`).toMatchObject({ timedOut: true });
});

test("a stopped one moves no data until it is continued", async () => {
  const board = await testBoard();
  board.define("shout", shout);
  const child = board.spawn("sh", ["-c", "exec shout >out"]);
  await expect.poll(() => board.ps()[0]?.args).toEqual(["shout"]);
  child.kill("SIGSTOP");
  const keys = child.stdin.getWriter();
  await keys.write("a");
  await keys.close();
  expect((await board.sh`sleep 0.05; cat out`).stdout).toBe("");
  child.kill("SIGCONT");
  await child.status;
  expect(await board.fs.readFile("out", "utf8")).toBe("A");
});
