// Changing user and group IDs. UNCHANGED, which a guest writes as -1, keeps an ID as it is.
import { fail } from "../base/errno.js";
import { type Credentials, type Ids, isRoot, sameIds } from "../fs/access.js";
import type { Process } from "./process.js";

export const UNCHANGED = 0xffffffff;
export const MAX_GROUPS = 1024;

export type Side = "user" | "group";

/** setresuid(2) and setresgid(2). */
export function setAllIds(process: Process, side: Side, wanted: Ids): void {
  const old = process.credentials[side];
  const held = [old.real, old.effective, old.saved];
  adopt(process, side, {
    real: choose(process, wanted.real, old.real, held),
    effective: choose(process, wanted.effective, old.effective, held),
    saved: choose(process, wanted.saved, old.saved, held),
  });
}

/** setreuid(2) and setregid(2). */
export function setRealAndEffectiveIds(process: Process, side: Side, newReal: number, newEffective: number): void {
  const old = process.credentials[side];
  const real = choose(process, newReal, old.real, [old.real, old.effective]);
  const effective = choose(process, newEffective, old.effective, [old.real, old.effective, old.saved]);
  const forgetsSaved = newReal !== UNCHANGED || (newEffective !== UNCHANGED && newEffective !== old.real);
  adopt(process, side, { real, effective, saved: forgetsSaved ? effective : old.saved });
}

/** setuid(2) and setgid(2): for good if the caller is root, else only the effective ID. */
export function setId(process: Process, side: Side, id: number): void {
  const old = process.credentials[side];
  if (id === UNCHANGED) fail("EINVAL");
  const effective = choose(process, id, old.effective, [old.real, old.saved]);
  adopt(process, side, isRoot(process.credentials) ? sameIds(id) : { ...old, effective });
}

export function setGroups(process: Process, groups: readonly number[]): void {
  if (!isRoot(process.credentials)) fail("EPERM");
  process.credentials = { ...process.credentials, groups };
}

/** As on BSD, the effective group comes first. */
export function groupList({ group, groups }: Credentials): number[] {
  return [...new Set([group.effective, ...groups])];
}

/** The same identity, acting as the real user and group. */
export function asRealUser(credentials: Credentials): Credentials {
  const { user, group } = credentials;
  return { ...credentials, user: { ...user, effective: user.real }, group: { ...group, effective: group.real } };
}

function choose(process: Process, wanted: number, current: number, allowed: readonly number[]): number {
  if (wanted === UNCHANGED) return current;
  return isRoot(process.credentials) || allowed.includes(wanted) ? wanted : fail("EPERM");
}

function adopt(process: Process, side: Side, ids: Ids): void {
  if (ids.effective !== process.credentials[side].effective) process.guarded = true;
  process.credentials = { ...process.credentials, [side]: ids };
}
