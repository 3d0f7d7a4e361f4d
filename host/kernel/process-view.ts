// How processes look from outside: in /proc, and to the host.
import type { ByteString } from "../base/bytes.js";
import { terminalId } from "../fs/devices.js";
import type { ProcessView } from "../fs/proc.js";
import { groupList } from "./identity.js";
import type { Process } from "./process.js";
import type { SignalSet } from "./signal-numbers.js";

export type ProcessState = "running" | "sleeping" | "stopped" | "zombie";

const STATE_LETTERS: Record<ProcessState, string> = { running: "R", sleeping: "S", stopped: "T", zombie: "Z" };
const MILLISECONDS_PER_TICK = 10;

export function stateOf(process: Process): ProcessState {
  if (process.ended) return "zombie";
  if (process.stopped) return "stopped";
  return (process.parked && !process.image?.runsElsewhere) || !process.image ? "sleeping" : "running";
}

export function parentPid(process: Process): number {
  return process.parent === process ? 0 : process.parent.pid;
}

export function viewOf(process: Process): ProcessView {
  const { pid, credentials, root, cwd, umask, guarded, descriptors } = process;
  return {
    ...{ pid, credentials, root, cwd, umask, guarded },
    name: shortName(process),
    descriptorNumbers: () => descriptors.numbers(),
    file: (fd) => descriptors.find(fd)?.file,
    commandLine: () => process.argv.bytes.subarray(0, process.ended ? 0 : undefined),
    environment: () => process.envp.bytes,
    status: () => statusText(process),
    stat: () => statText(process),
  };
}

function shortName({ command }: Process): ByteString {
  return command.slice(command.lastIndexOf("/") + 1).slice(0, 15);
}

function statusText(process: Process): ByteString {
  const { credentials, signals } = process;
  const { user, group } = credentials;
  const state = stateOf(process);
  const hex = (set: SignalSet): string => set.toString(16).padStart(16, "0");
  const fields = {
    Name: shortName(process).replaceAll("\n", "\\n"),
    Umask: process.umask.toString(8).padStart(4, "0"),
    State: `${STATE_LETTERS[state]} (${state})`,
    Pid: process.pid,
    PPid: parentPid(process),
    Uid: [user.real, user.effective, user.saved, user.effective].join("\t"),
    Gid: [group.real, group.effective, group.saved, group.effective].join("\t"),
    Groups: groupList(credentials).join(" "),
    NSpgid: process.group.id,
    NSsid: process.group.session.id,
    VmSize: `${(process.image?.memoryBytes ?? 0) / 1024} kB`,
    Threads: 1,
    SigPnd: hex(signals.pending),
    SigBlk: hex(signals.mask),
    SigIgn: hex(signals.signalsWith("ignore")),
    SigCgt: hex(signals.signalsWith("catch")),
  };
  return Object.entries(fields)
    .map(([name, value]) => `${name}:\t${value}\n`)
    .join("");
}

/** The first 24 fields of Linux's /proc/PID/stat. Those about page faults and system time are 0. */
function statText(process: Process): ByteString {
  const { group, usage, scheduling, kernel } = process;
  const { terminal } = group.session;
  const ticks = (milliseconds: number): number => Math.floor(milliseconds / MILLISECONDS_PER_TICK);
  const memory = process.image?.memoryBytes ?? 0;
  const fields = [
    [process.pid, `(${shortName(process)})`, STATE_LETTERS[stateOf(process)], parentPid(process)],
    [group.id, group.session.id, terminal ? terminalId(terminal.number) : 0, terminal?.foreground?.id ?? -1],
    [0, 0, 0, 0, 0, ticks(usage.cpuTimeAt(kernel.clock.now())), 0, ticks(usage.childCpuTime), 0],
    [scheduling.priority > 0 ? -1 - scheduling.priority : 20 + scheduling.nice, scheduling.nice, 1, 0],
    [ticks(usage.firstRan), memory, memory / 4096],
  ];
  return `${fields.flat().join(" ")}\n`;
}
