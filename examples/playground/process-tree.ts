import type { Board, ProcessEntry } from "forkless";
import { byId, element, formatBytes, visible } from "./dom.js";
import { RowList } from "./row-list.js";

const REFRESH_INTERVAL = 200;
const LONGEST_COMMAND = 300;
/** Deeper processes are indented no further, so that their names stay in view. */
const DEEPEST_INDENT = 8;

interface Row {
  readonly process: ProcessEntry;
  /** The tree's lines beside the row's first line of text, and beside its second. */
  readonly branch: string;
  readonly trunk: string;
}

export function showProcesses(board: Board): void {
  const list = new RowList(byId("processes"), "Process tree", renderRow);
  const refresh = (): void => {
    const processes = board.ps();
    const count = `${processes.length.toLocaleString("en")} ${processes.length === 1 ? "process" : "processes"}`;
    const totals = `${count} · ${formatBytes(processes.reduce((sum, { memory }) => sum + memory, 0))}`;
    if (byId("totals").textContent !== totals) byId("totals").textContent = totals;
    list.show(depthFirst(processes));
  };
  refresh();
  // A state can change with no event, so this polls.
  setInterval(() => document.hidden || refresh(), REFRESH_INTERVAL);
}

function depthFirst(processes: readonly ProcessEntry[]): Row[] {
  const children = new Map(processes.map(({ pid }) => [pid, [] as ProcessEntry[]]));
  const roots: ProcessEntry[] = [];
  for (const process of processes) (children.get(process.ppid) ?? roots).push(process);
  const rows: Row[] = [];
  const pending: Row[] = roots.reverse().map((process) => ({ process, branch: "", trunk: "" }));
  for (let row = pending.pop(); row; row = pending.pop()) {
    rows.push(row);
    const indent = row.trunk.slice(0, 2 * DEEPEST_INDENT);
    for (const [fromEnd, process] of (children.get(row.process.pid) ?? []).reverse().entries()) {
      pending.push({ process, branch: indent + (fromEnd ? "├ " : "└ "), trunk: indent + (fromEnd ? "│ " : "  ") });
    }
  }
  return rows;
}

function renderRow({ process, branch, trunk }: Row): HTMLElement {
  const command = process.args.join(" ").slice(0, LONGEST_COMMAND);
  const files = descriptorsByFile(process);
  const descriptors = files.flatMap(([file, fds]) => [element("span", "fd", fds.join(",")), ` ${file}  `]);
  const row = element(
    "div",
    "process",
    element("span", "command", element("span", "branch", branch), command),
    element("span", "", String(process.pid)),
    element("span", process.state, process.state),
    element("span", "", formatBytes(process.memory)),
    element("span", "descriptors", element("span", "branch", trunk), ...descriptors),
  );
  row.title = [command, ...files.map(([file, fds]) => `${fds.join(",")} ${file}`)].map(visible).join("\n");
  return row;
}

function descriptorsByFile({ descriptors }: ProcessEntry): [file: string, fds: string[]][] {
  const files = new Map<string, string[]>();
  for (const [fd, file] of Object.entries(descriptors)) files.set(file, [...(files.get(file) ?? []), fd]);
  return [...files];
}
