// Each demo only types into the terminal, so anything that it does can be done by hand.
import type { Board } from "forkless";
import { button, byId, element, say, sleep, until } from "./dom.js";
import type { Shell } from "./shell.js";

const TIME_TO_READ = 1500;
const CHILD_PATIENCE = 10_000;

interface Demo {
  readonly label: string;
  readonly explanation: string;
  readonly command: string;
  /** The lines that follow it, with a pause before each. */
  readonly followUp?: (board: Board) => Promise<string[]>;
}

const DEMOS: Readonly<Record<string, readonly Demo[]>> = {
  posix_spawn: [
    {
      label: "Run date",
      explanation: "spawn-demo starts a child with posix_spawnp, and reports what waitpid says of it.",
      command: "spawn-demo date",
    },
    {
      label: "Close stdout",
      explanation: "A file action closes the child's descriptor 1, so date has nowhere to write.",
      command: "spawn-demo -c date",
    },
    {
      label: "Block signals",
      explanation: "An attribute blocks every signal in the child. It outlives SIGTERM, but not SIGKILL.",
      command: "spawn-demo -s sleep 60 &",
      followUp: killTheChild,
    },
    {
      label: "No such program",
      explanation: "The spawn succeeds and the exec fails, so the child exits with 127.",
      command: "spawn-demo xxxxx",
    },
  ],
  Shell: [
    {
      label: "A pipeline",
      explanation: "Five processes and four pipes find the commonest first letters in /bin.",
      command: "ls /bin | cut -c1 | uniq -c | sort -rn | head -n 3",
    },
    {
      label: "Exit 127",
      explanation: "A command that cannot be found has the status 127.",
      command: 'no-such-command; echo "status $?"',
    },
    {
      label: "1,000 processes",
      explanation: "Each line that you type passes through 1,000 live cat processes. Ctrl-D ends them.",
      command: "cats 1000",
    },
    {
      label: "A busy loop",
      explanation: "It never calls the kernel, and the page still answers. Ctrl-C ends it.",
      command: "sh -c 'while :; do :; done'",
    },
  ],
};

async function killTheChild(board: Board): Promise<string[]> {
  const earlier = new Set(board.ps().map(({ pid }) => pid));
  const find = (): number | undefined =>
    board.ps().find(({ pid, args }) => args[0] === "sleep" && !earlier.has(pid))?.pid;
  return (await until(() => find() !== undefined, CHILD_PATIENCE))
    ? [`kill ${find()}`, `kill -KILL ${find()}`, ""]
    : [];
}

export function offerDemos(board: Board, shell: Shell): void {
  /** Counts what the user does. A demo stops typing once they have done something else. */
  let actions = 0;
  byId("terminal").addEventListener("keydown", () => actions++, { capture: true });

  const play = async ({ explanation, command, followUp }: Demo): Promise<void> => {
    const action = ++actions;
    if (!(await shell.reachPrompt()) || action !== actions) return;
    say(explanation);
    // On a touch screen, focus would bring up a keyboard over the output.
    if (!matchMedia("(pointer: coarse)").matches) shell.focus();
    const following = followUp?.(board);
    shell.type(`${command}\r`);
    for (const line of (await following) ?? []) {
      await sleep(TIME_TO_READ);
      if (action === actions) shell.type(`${line}\r`);
    }
  };

  for (const [heading, demos] of Object.entries(DEMOS)) {
    const buttons = demos.map((demo) => button(demo.label, demo.explanation, "", () => play(demo)));
    const group = element("div", "", element("span", "", heading), ...buttons);
    byId("demos").append(Object.assign(group, { role: "group", ariaLabel: heading }));
  }
}
