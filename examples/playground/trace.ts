import type { Board, BoardEvents } from "forkless";
import { byId, element } from "./dom.js";
import { RowList } from "./row-list.js";

const MOST_LINES = 5000;
const LONGEST_LINE = 400;

interface Line {
  readonly pid: number;
  readonly style: "spawn" | "exec" | "exit" | "call" | "failure";
  readonly verb: string;
  readonly detail: string;
}

export function showTrace(board: Board): void {
  const list = new RowList(byId("trace"), "Trace", renderLine);
  const lines: Line[] = [];
  let waiting = false;
  const add = (line: Line): void => {
    if (lines.push(line) > 2 * MOST_LINES) lines.splice(0, MOST_LINES);
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      list.show(lines, list.isAtEnd);
    });
  };

  board.on("spawn", ({ pid, ppid, args }) => add(lineOf(pid, "spawn", "spawn", ` ${args.join(" ")}  (from ${ppid})`)));
  board.on("exec", ({ pid, path }) => add(lineOf(pid, "exec", "exec", `  ${path}`)));
  board.on("exit", (exit) => add(exitLine(exit)));

  // Calls cost nothing until somebody listens for them.
  const everyCall = byId<HTMLInputElement>("every-call");
  let stopListening = (): void => {};
  everyCall.checked = false;
  everyCall.onchange = () => {
    stopListening();
    if (everyCall.checked) stopListening = board.on("syscall", (call) => add(callLine(call)));
  };
  byId("clear-trace").onclick = () => {
    lines.length = 0;
    list.show(lines);
  };
}

function lineOf(pid: number, style: Line["style"], verb: string, detail: string): Line {
  return { pid, style, verb, detail: detail.length > LONGEST_LINE ? `${detail.slice(0, LONGEST_LINE)}…` : detail };
}

function exitLine({ pid, exitCode, signal, error }: BoardEvents["exit"]): Line {
  const ending = signal ? `killed by ${signal}` : `status ${exitCode}`;
  const reason = error ? ` (${error.code}: ${error.message})` : "";
  return lineOf(pid, exitCode === 0 ? "exit" : "failure", "exit", `  ${ending}${reason}`);
}

function callLine({ pid, name, args, errno }: BoardEvents["syscall"]): Line {
  return lineOf(pid, errno ? "failure" : "call", name, `(${args.join(", ")}) = ${errno ?? 0}`);
}

function renderLine({ pid, style, verb, detail }: Line): HTMLElement {
  const number = element("span", "pid", `${String(pid).padStart(5)} `);
  return element("div", "event", number, element("span", style, verb), detail);
}
