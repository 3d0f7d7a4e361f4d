// Process groups and sessions.
import { fail } from "../base/errno.js";
import type { Process } from "./process.js";
import type { Terminal } from "./terminal/terminal.js";

export class Session {
  readonly id: number;
  groupCount = 0;
  terminal: Terminal | undefined;

  constructor(id: number) {
    this.id = id;
  }
}

export class ProcessGroup {
  readonly id: number;
  readonly session: Session;
  readonly members = new Set<Process>();

  constructor(id: number, session: Session) {
    this.id = id;
    this.session = session;
  }

  /** Whether no shell is left in the session to continue it, should it stop. */
  get orphaned(): boolean {
    for (const member of this.members) if (member.anchorsItsGroup) return false;
    return true;
  }
}

export function setProcessGroup(caller: Process, pid: number, groupId: number): void {
  const { processes } = caller.kernel;
  if (groupId < 0) fail("EINVAL");
  const process = pid === 0 ? caller : processes.get(pid);
  if (!process || (process !== caller && process.parent !== caller)) fail("ESRCH");
  const { session } = caller.group;
  if (process.group.session !== session) fail("EPERM");
  if (process !== caller && process.executable) fail("EACCES");
  if (process.leadsSession) fail("EPERM");

  const id = groupId || process.pid;
  const group = processes.groups.get(id) ?? (id === process.pid ? new ProcessGroup(id, session) : undefined);
  if (group?.session !== session) fail("EPERM");
  processes.moveToGroup(process, group);
}

export function createSession(process: Process): void {
  const { processes } = process.kernel;
  if (processes.groups.has(process.pid)) fail("EPERM");
  processes.moveToGroup(process, new ProcessGroup(process.pid, new Session(process.pid)));
}
