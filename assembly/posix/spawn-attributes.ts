// posix_spawnattr_t. Its functions return an errno, and not -1.

import { EINVAL } from "./errno";
import { Ref } from "./ref";
import { SCHED_OTHER, SCHED_RR, SchedulingParameters } from "./sched";
import { SignalSet } from "./signal-set";

export const POSIX_SPAWN_RESETIDS = 0x01;
export const POSIX_SPAWN_SETPGROUP = 0x02;
export const POSIX_SPAWN_SETSIGDEF = 0x04;
export const POSIX_SPAWN_SETSIGMASK = 0x08;
export const POSIX_SPAWN_SETSCHEDPARAM = 0x10;
export const POSIX_SPAWN_SETSCHEDULER = 0x20;
/** Has no effect: every spawn is like a vfork already. */
export const POSIX_SPAWN_USEVFORK = 0x40;
export const POSIX_SPAWN_SETSID = 0x80;

const KNOWN_FLAGS = 0xff;

/** In the kernel's layout. A new one is initialised already. */
export class SpawnAttributes {
  flags: i32 = 0;
  group: i32 = 0;
  policy: i32 = SCHED_OTHER;
  priority: i32 = 0;
  mask: u64 = 0;
  defaults: u64 = 0;
}

export function posix_spawnattr_init(attributes: SpawnAttributes): i32 {
  memory.fill(changetype<usize>(attributes), 0, offsetof<SpawnAttributes>());
  return 0;
}

export function posix_spawnattr_destroy(attributes: SpawnAttributes): i32 {
  return posix_spawnattr_init(attributes);
}

export function posix_spawnattr_getflags(attributes: SpawnAttributes, flags: Ref<i32>): i32 {
  flags.value = attributes.flags;
  return 0;
}

export function posix_spawnattr_setflags(attributes: SpawnAttributes, flags: i32): i32 {
  if (flags & ~KNOWN_FLAGS) return EINVAL;
  attributes.flags = flags;
  return 0;
}

export function posix_spawnattr_getpgroup(attributes: SpawnAttributes, group: Ref<i32>): i32 {
  group.value = attributes.group;
  return 0;
}

export function posix_spawnattr_setpgroup(attributes: SpawnAttributes, group: i32): i32 {
  attributes.group = group;
  return 0;
}

export function posix_spawnattr_getschedpolicy(attributes: SpawnAttributes, policy: Ref<i32>): i32 {
  policy.value = attributes.policy;
  return 0;
}

export function posix_spawnattr_setschedpolicy(attributes: SpawnAttributes, policy: i32): i32 {
  if (policy < SCHED_OTHER || policy > SCHED_RR) return EINVAL;
  attributes.policy = policy;
  return 0;
}

export function posix_spawnattr_getschedparam(attributes: SpawnAttributes, parameters: SchedulingParameters): i32 {
  parameters.sched_priority = attributes.priority;
  return 0;
}

export function posix_spawnattr_setschedparam(attributes: SpawnAttributes, parameters: SchedulingParameters): i32 {
  attributes.priority = parameters.sched_priority;
  return 0;
}

export function posix_spawnattr_getsigmask(attributes: SpawnAttributes, set: SignalSet): i32 {
  set.bits = attributes.mask;
  return 0;
}

export function posix_spawnattr_setsigmask(attributes: SpawnAttributes, set: SignalSet): i32 {
  attributes.mask = set.bits;
  return 0;
}

export function posix_spawnattr_getsigdefault(attributes: SpawnAttributes, set: SignalSet): i32 {
  set.bits = attributes.defaults;
  return 0;
}

export function posix_spawnattr_setsigdefault(attributes: SpawnAttributes, set: SignalSet): i32 {
  attributes.defaults = set.bits;
  return 0;
}
