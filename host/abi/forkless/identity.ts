// Process, group, session and user IDs.
import { fail } from "../../base/errno.js";
import { groupList, MAX_GROUPS, setAllIds, setGroups, setId, setRealAndEffectiveIds } from "../../kernel/identity.js";
import type { Process } from "../../kernel/process.js";
import { parentPid } from "../../kernel/process-view.js";
import { createSession, setProcessGroup } from "../../kernel/sessions.js";
import { call } from "../call.js";

const SIDES = ["user", "group"] as const;

/** 0 means the caller. */
export function processNamed(caller: Process, pid: number): Process {
  return pid === 0 ? caller : (caller.kernel.processes.get(pid) ?? fail("ESRCH"));
}

export const identityCalls = {
  proc_identity: call("pid identity:out", (guest, pid, out) => {
    const process = processNamed(guest.process, pid);
    const { user, group } = process.credentials;
    guest.memory.setWords(out, process.pid, parentPid(process), process.group.id, process.group.session.id);
    guest.memory.setWords(out + 16, user.real, user.effective, user.saved, group.real, group.effective, group.saved);
  }),

  proc_setpgid: call("pid group", ({ process }, pid, group) => setProcessGroup(process, pid, group)),

  proc_setsid: call("", ({ process }) => createSession(process)),

  proc_setids: call("side count real effective saved", ({ process }, which, count, real, effective, saved) => {
    const side = SIDES[which] ?? fail("EINVAL");
    if (count === 1) setId(process, side, real >>> 0);
    else if (count === 2) setRealAndEffectiveIds(process, side, real >>> 0, effective >>> 0);
    else if (count === 3)
      setAllIds(process, side, { real: real >>> 0, effective: effective >>> 0, saved: saved >>> 0 });
    else fail("EINVAL");
  }),

  proc_getgroups: call("groups:ptr capacity count:out", ({ memory, process }, pointer, capacity, out) => {
    const groups = groupList(process.credentials);
    if (capacity !== 0 && capacity < groups.length) fail("EINVAL");
    if (capacity !== 0) memory.setWords(pointer, ...groups);
    memory.setU32(out, groups.length);
  }),

  proc_setgroups: call("groups:ptr count", ({ memory, process }, pointer, count) => {
    if (count >>> 0 > MAX_GROUPS) fail("EINVAL");
    const groups = Array.from({ length: count }, (_, index) => memory.u32(pointer + 4 * index));
    setGroups(process, groups);
  }),

  proc_umask: call("mask:oct old:out", ({ memory, process }, mask, out) => {
    memory.setU32(out, process.umask);
    process.umask = mask & 0o777;
  }),
};
