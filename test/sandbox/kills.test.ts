// Kills at random points of a busy pipeline, whose third stage passes a line on only once it has stored it.

import { describe, expect, test } from "vitest";
import { ENGINES, testBoard } from "../support/board.ts";
import { propertyRuns } from "../support/property.ts";

const PIPELINE = `
  count() { i=0; while :; do echo $((i += 1)); done; }
  store() { while read -r line; do echo "$line" >>log && echo "$line" || exit; done; }
  count | cat | store | cat`;
const SIGNALS = ["SIGKILL", "SIGTERM", "SIGPIPE"];

function seededDice(seed) {
  let state = seed;
  return (sides) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % sides;
  };
}

describe.each(ENGINES)("%s", (engine) => {
  // Killing a guest that is computing in a worker costs a new worker.
  const { seed, numRuns: kills } = propertyRuns(engine === "worker" ? 10 : 200);

  test(`${kills} kills leave no leak and no hang, and every acknowledged line is in the file`, async () => {
    const board = await testBoard({ engine });
    const roll = seededDice(seed);
    let acknowledged = 0;
    for (let round = 0; round < kills; round++) {
      await board.fs.writeFile("log", "");
      const running = board.run("sh", ["-c", PIPELINE]);
      let callsLeft = roll(2) ? roll(150) : roll(8000);
      const stopListening = board.on("syscall", () => {
        if (callsLeft-- > 0) return;
        stopListening();
        const stages = board.ps().filter(({ ppid, state }) => ppid !== 1 && state !== "zombie");
        board.kill(stages.length > 0 ? stages[roll(stages.length)].pid : -1, SIGNALS[roll(SIGNALS.length)]);
      });
      const { stdout } = await running;
      expect((await board.fs.readFile("log", "utf8")).startsWith(stdout)).toBe(true);
      acknowledged += stdout.length;
    }
    expect(acknowledged).toBeGreaterThan(0);
  }, 3_600_000);
});
