// The processes, as /proc shows them.

import { closedir, Directory, opendir, Reader, readdir } from "forkless";
import { parseDigits } from "../counts";
import { dieErrno } from "../diagnostics";

/** The fields of /proc/PID/stat, counted from the one after the name. */
export enum Field {
  Parent = 1,
  Group = 2,
  Session = 3,
  Terminal = 4,
  ForegroundGroup = 5,
  UserTicks = 11,
  SystemTicks = 12,
  Priority = 15,
  Nice = 16,
  Threads = 17,
  StartTicks = 19,
  Bytes = 20,
}

export class ProcessSnapshot {
  pid: i32 = 0;
  name: string = "";
  private fields: string[] = [];
  private status: string = "";

  /** Null if it has gone. */
  static of(pid: i32): ProcessSnapshot | null {
    const stat = readEntry(pid, "stat");
    // The name may itself have spaces and parentheses.
    const nameEnd = stat.lastIndexOf(")");
    if (nameEnd < 0) return null;
    const process = new ProcessSnapshot();
    process.pid = pid;
    process.name = stat.substring(stat.indexOf("(") + 1, nameEnd);
    process.fields = stat.substring(nameEnd + 2).split(" ");
    process.status = readEntry(pid, "status");
    return process.status === "" ? null : process;
  }

  /** In the order of their IDs. */
  static all(): ProcessSnapshot[] {
    const folder = opendir("/proc");
    const processes: ProcessSnapshot[] = [];
    if (!folder) dieErrno("/proc");
    for (let entry = readdir(<Directory>folder); entry; entry = readdir(<Directory>folder)) {
      const pid = <i32>parseDigits(entry.d_name);
      const process = pid > 0 ? ProcessSnapshot.of(pid) : null;
      if (process) processes.push(process);
    }
    closedir(<Directory>folder);
    return processes.sort((a, b) => a.pid - b.pid);
  }

  get state(): string {
    return this.fields[0];
  }

  get leadsSession(): bool {
    return this.field(Field.Session) === this.pid;
  }

  /** Such as "pts/0", or "?". */
  get terminal(): string {
    const device = this.field(Field.Terminal);
    return device === 0 ? "?" : `pts/${device & 0xff}`;
  }

  get commandLine(): string {
    const words = readEntry(this.pid, "cmdline").slice(0, -1).replaceAll("\0", " ");
    return words !== "" ? words : `[${this.name}]${this.state === "Z" ? " <defunct>" : ""}`;
  }

  field(which: Field): i64 {
    return i64.parse(this.fields[which], 10);
  }

  /** `kind` is "Uid" or "Gid". */
  id(kind: string, isReal: bool): i64 {
    const start = this.status.indexOf(`\n${kind}:`) + 1;
    return parseDigits(this.status.substring(start, this.status.indexOf("\n", start)).split("\t")[isReal ? 1 : 2]);
  }
}

function readEntry(pid: i32, name: string): string {
  const file = Reader.open(`/proc/${pid}/${name}`);
  if (!file) return "";
  const text = file.readAll().toString();
  file.close();
  return text;
}
