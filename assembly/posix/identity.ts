// Process, group, session and user IDs. Where one is set, -1 leaves it as it is.

import * as kernel from "../sys/forkless_v1";
import { EINVAL } from "./errno";
import { check, fail, SCRATCH } from "./marshal";
import { Ref } from "./ref";

/** The words that proc_identity fills in. Each side has its real, effective and saved ID in a row. */
enum Field {
  Process = 0,
  Parent = 1,
  Group = 2,
  Session = 3,
  RealUser = 4,
  EffectiveUser = 5,
  RealGroup = 7,
  EffectiveGroup = 8,
}

const USER = 0;
const GROUP = 1;

function identity(pid: i32, field: Field): i32 {
  return check(kernel.proc_identity(pid, SCRATCH)) ? -1 : load<i32>(SCRATCH + 4 * field);
}

function allThree(first: Field, real: Ref<i32>, effective: Ref<i32>, saved: Ref<i32>): i32 {
  real.value = identity(0, first);
  effective.value = load<i32>(SCRATCH + 4 * first, 4);
  saved.value = load<i32>(SCRATCH + 4 * first, 8);
  return 0;
}

export function getpid(): i32 {
  return identity(0, Field.Process);
}

export function getppid(): i32 {
  return identity(0, Field.Parent);
}

export function getpgrp(): i32 {
  return getpgid(0);
}

export function getpgid(pid: i32): i32 {
  return identity(pid, Field.Group);
}

export function getsid(pid: i32): i32 {
  return identity(pid, Field.Session);
}

export function setpgid(pid: i32, group: i32): i32 {
  return check(kernel.proc_setpgid(pid, group));
}

export function setsid(): i32 {
  return check(kernel.proc_setsid()) ? -1 : getpid();
}

export function getuid(): i32 {
  return identity(0, Field.RealUser);
}

export function geteuid(): i32 {
  return identity(0, Field.EffectiveUser);
}

export function getresuid(real: Ref<i32>, effective: Ref<i32>, saved: Ref<i32>): i32 {
  return allThree(Field.RealUser, real, effective, saved);
}

export function setuid(id: i32): i32 {
  return check(kernel.proc_setids(USER, 1, id, -1, -1));
}

export function seteuid(id: i32): i32 {
  return id === -1 ? fail(EINVAL) : setresuid(-1, id, -1);
}

export function setreuid(real: i32, effective: i32): i32 {
  return check(kernel.proc_setids(USER, 2, real, effective, -1));
}

export function setresuid(real: i32, effective: i32, saved: i32): i32 {
  return check(kernel.proc_setids(USER, 3, real, effective, saved));
}

export function getgid(): i32 {
  return identity(0, Field.RealGroup);
}

export function getegid(): i32 {
  return identity(0, Field.EffectiveGroup);
}

export function getresgid(real: Ref<i32>, effective: Ref<i32>, saved: Ref<i32>): i32 {
  return allThree(Field.RealGroup, real, effective, saved);
}

export function setgid(id: i32): i32 {
  return check(kernel.proc_setids(GROUP, 1, id, -1, -1));
}

export function setegid(id: i32): i32 {
  return id === -1 ? fail(EINVAL) : setresgid(-1, id, -1);
}

export function setregid(real: i32, effective: i32): i32 {
  return check(kernel.proc_setids(GROUP, 2, real, effective, -1));
}

export function setresgid(real: i32, effective: i32, saved: i32): i32 {
  return check(kernel.proc_setids(GROUP, 3, real, effective, saved));
}

/** The effective group, and then the supplementary ones. */
export function getgroups(): i32[] {
  kernel.proc_getgroups(0, 0, SCRATCH);
  const groups = new Array<i32>(load<i32>(SCRATCH));
  kernel.proc_getgroups(groups.dataStart, groups.length, SCRATCH);
  return groups;
}

export function setgroups(groups: i32[]): i32 {
  return check(kernel.proc_setgroups(groups.dataStart, groups.length));
}
