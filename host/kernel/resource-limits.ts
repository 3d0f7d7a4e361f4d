import { fail } from "../base/errno.js";

// Linux's numbers.
export const RLIMIT_CPU = 0;
export const RLIMIT_FSIZE = 1;
export const RLIMIT_DATA = 2;
export const RLIMIT_CORE = 4;
export const RLIMIT_NPROC = 6;
export const RLIMIT_NOFILE = 7;
export const RLIMIT_AS = 9;
export const RLIMIT_RTPRIO = 14;
const RESOURCE_COUNT = 16;

/** Not even root can raise RLIMIT_NOFILE above this. */
const MOST_DESCRIPTORS = 4096;

export interface Limit {
  readonly soft: number;
  readonly hard: number;
}

const NONE: Limit = { soft: Infinity, hard: Infinity };
/** The rest have nothing on this board to limit. They read as unlimited, and cannot be lowered. */
const SETTABLE = [
  RLIMIT_CPU,
  RLIMIT_FSIZE,
  RLIMIT_DATA,
  RLIMIT_CORE,
  RLIMIT_NPROC,
  RLIMIT_NOFILE,
  RLIMIT_AS,
  RLIMIT_RTPRIO,
];

/** A process's limits. Immutable, so that children share them. */
export class ResourceLimits {
  static readonly initial = new ResourceLimits(Array(RESOURCE_COUNT).fill(NONE))
    .with(RLIMIT_NOFILE, { soft: 1024, hard: MOST_DESCRIPTORS }, true)
    .with(RLIMIT_CORE, { soft: 0, hard: Infinity }, true)
    .with(RLIMIT_RTPRIO, { soft: 0, hard: 0 }, true);

  private readonly limits: readonly Limit[];

  private constructor(limits: readonly Limit[]) {
    this.limits = limits;
  }

  get(resource: number): Limit {
    return this.limits[resource] ?? fail("EINVAL");
  }

  soft(resource: number): number {
    return this.get(resource).soft;
  }

  /** The most linear memory that the process may have. */
  get addressSpace(): number {
    return Math.min(this.soft(RLIMIT_AS), this.soft(RLIMIT_DATA));
  }

  with(resource: number, limit: Limit, privileged: boolean): ResourceLimits {
    const old = this.get(resource);
    if (limit.soft > limit.hard) fail("EINVAL");
    if (limit.soft !== Infinity && !SETTABLE.includes(resource)) fail("ENOSYS");
    if ((limit.hard > old.hard && !privileged) || (resource === RLIMIT_NOFILE && limit.hard > MOST_DESCRIPTORS)) {
      fail("EPERM");
    }
    return new ResourceLimits(this.limits.with(resource, limit));
  }
}
