import type { ByteString } from "../../base/bytes.js";
import { fail } from "../../base/errno.js";
import type { Descriptor } from "../../kernel/descriptors.js";
import { ALL, FD_READ, FD_WRITE } from "./rights.js";

export interface WasiState {
  readonly rights: number;
  /** The most that a file opened through this one may have. */
  readonly inheritable: number;
  readonly preopen?: ByteString;
  /** Go makes its standard descriptors non-blocking, which must not reach the processes that share them. */
  readonly nonblocking?: boolean;
}

const UNRESTRICTED: WasiState = { rights: ALL, inheritable: ALL };

/** What WASI keeps for a descriptor and POSIX does not. It belongs to one image, so no child inherits it. */
export class WasiDescriptors {
  /** One past the highest preopen. */
  preopensEnd = 0;
  private readonly states = new WeakMap<Descriptor, WasiState>();
  /** Every call asks, usually about the same one, and a WeakMap is slow. */
  private latest: Descriptor | undefined;
  private latestState = UNRESTRICTED;

  get(descriptor: Descriptor): WasiState {
    if (descriptor !== this.latest) {
      this.latest = descriptor;
      this.latestState = this.states.get(descriptor) ?? UNRESTRICTED;
    }
    return this.latestState;
  }

  update(descriptor: Descriptor, changes: Partial<WasiState>): void {
    this.latestState = { ...this.get(descriptor), ...changes };
    this.states.set(descriptor, this.latestState);
  }

  preopenName(descriptor: Descriptor): ByteString | undefined {
    return this.get(descriptor).preopen;
  }

  check(descriptor: Descriptor, rights: number): void {
    const missing = rights & ~this.get(descriptor).rights;
    if (missing) fail(missing & (FD_READ | FD_WRITE) ? "EBADF" : "ENOTCAPABLE");
  }
}
