import { createHash } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { boot } from "../../dist/node/index.js";
import { ENGINES, hasJspi, testBoard } from "../support/board.ts";
import { inFreshNode } from "../support/fresh-node.ts";
import { assemble, BUSY_LOOP } from "../support/wat.ts";

/** Its output depends on the interleaving, the clock and the random bytes. */
const RACY_SCRIPT = String.raw`
  for name in a b c d; do
    (for round in 1 2 3 4 5; do echo $name$round >>log; /bin/true; done) &
  done
  wait
  tr -d '\n' <log; echo
  head -c 12 /dev/urandom | base64
  date +%s.%N`;

async function race(seed, engine, script = RACY_SCRIPT, options = {}) {
  const board = await boot({ deterministic: { seed }, engine });
  const { stdout, stderr, usage } = await board.run("sh", ["-c", script], options);
  await board.shutdown();
  return stdout + stderr + JSON.stringify(usage);
}

describe.each(ENGINES.filter((engine) => engine !== "worker"))("%s", (engine) => {
  test("a racy script gives the same bytes 100 times with one seed, however busy the host is", async () => {
    const outputs = [];
    while (outputs.length < 100) outputs.push(...(await Promise.all([1, 2, 3, 4].map(() => race(7, engine)))));
    expect(outputs[0]).toMatch(/^([a-d][1-5]){20}\n\S{16}\n946684800\.\d+\n\{/);
    expect(new Set(outputs).size).toBe(1);
  });

  test("the bytes are the same in another Node, which has compiled nothing yet", async () => {
    const source = `const board = await boot({ deterministic: { seed: 7 } });
      const { stdout, usage } = await board.run("sh", ["-c", ${JSON.stringify(RACY_SCRIPT)}]);
      console.log(JSON.stringify(stdout + JSON.stringify(usage)));`;
    expect(await inFreshNode(source)).toBe(await race(7, engine));
  });

  test("other seeds explore other interleavings", async () => {
    const outputs = await Promise.all([1, 2, 3, 4, 5].map((seed) => race(seed, engine)));
    expect(new Set(outputs.map((output) => output.split("\n")[0])).size).toBe(5);
  });

  test("how the host cuts and delays its input does not show", async () => {
    const script = "exec 3<&0; cat <&3 >copy & cat /dev/urandom | head -c 9 | base64; wait; date +%N";
    const inPieces = (size) => {
      const bytes = createHash("sha512").digest();
      let at = 0;
      const pull = async (controller) => {
        await delay(1);
        if (at < bytes.length) controller.enqueue(bytes.subarray(at, at + size));
        else controller.close();
        at += size;
      };
      return { input: new ReadableStream({ pull }) };
    };
    expect(await race(1, engine, script, inPieces(3))).toBe(await race(1, engine, script, inPieces(64)));
  });

  test("sleeping takes no real time, and a timeout is on the same clock", async () => {
    const board = await testBoard({ deterministic: { seed: 1 }, engine });
    expect((await board.sh`sleep 3600; date -u +%FT%R`).stdout).toBe("2000-01-01T01:00\n");
    expect(await board.sh({ timeout: 7200_000 })`sleep 9999`).toMatchObject({ timedOut: true });
    expect(await board.sh({ timeout: 50 })`while :; do :; done`).toMatchObject({ timedOut: true });
  });
});

test("what cannot be repeated is refused, with the reason", async () => {
  const board = await testBoard({ deterministic: { seed: 1 } });
  const because = /cannot be repeated/;
  await expect(boot({ deterministic: { seed: 1 }, engine: "worker" })).rejects.toThrow(because);
  expect(() => board.define("js", () => {})).toThrow(because);
  expect(() => board.spawn("sh", [], { terminal: { cols: 80, rows: 24 } })).toThrow(because);
  await expect(board.load(new Uint8Array())).rejects.toThrow(because);
  await expect(board.spawn("cat").stdin.getWriter().write("x")).rejects.toThrow(because);
  await board.install("stock", assemble(BUSY_LOOP));
  const { error } = await board.run("stock", [], { timeout: 10 });
  expect(error.message).toMatch(hasJspi ? /timeout/ : because);
});
