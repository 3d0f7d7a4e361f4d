// Scheduling policies and priorities, and who may set them.
import { fail } from "../base/errno.js";
import { isRoot } from "../fs/access.js";
import type { Process } from "./process.js";
import { RLIMIT_RTPRIO } from "./resource-limits.js";

export const SCHED_OTHER = 0;
export const SCHED_FIFO = 1;
export const SCHED_RR = 2;
export const MAX_PRIORITY = 99;

export interface Scheduling {
  readonly policy: number;
  /** 0 for SCHED_OTHER, else from 1 to 99. A higher one always runs first. */
  readonly priority: number;
  /** From -20 to 19. It sets the length of a slice under SCHED_OTHER. */
  readonly nice: number;
}

export const NORMAL_SCHEDULING: Scheduling = { policy: SCHED_OTHER, priority: 0, nice: 0 };

export function setScheduler(caller: Process, target: Process, policy: number, priority: number): void {
  if (policy < SCHED_OTHER || policy > SCHED_RR) fail("EINVAL");
  if (policy === SCHED_OTHER ? priority !== 0 : priority < 1 || priority > MAX_PRIORITY) fail("EINVAL");
  checkOwner(caller, target);
  const ceiling = Math.max(target.scheduling.priority, target.limits.soft(RLIMIT_RTPRIO));
  if (priority > ceiling && !isRoot(caller.credentials)) fail("EPERM");
  caller.kernel.scheduler.reschedule(target, { ...target.scheduling, policy, priority });
}

export function setNice(caller: Process, target: Process, wanted: number): void {
  const nice = Math.max(-20, Math.min(19, wanted));
  checkOwner(caller, target);
  if (nice < target.scheduling.nice && !isRoot(caller.credentials)) fail("EACCES");
  target.scheduling = { ...target.scheduling, nice };
}

function checkOwner({ credentials }: Process, target: Process): void {
  const { real, effective } = target.credentials.user;
  if (!isRoot(credentials) && credentials.user.effective !== real && credentials.user.effective !== effective) {
    fail("EPERM");
  }
}
