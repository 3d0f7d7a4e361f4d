// Every call that a guest can import. The loader, tracing, the worker channel and docs/calls.md all come from here.
import type { CallDefinition } from "./call.js";
import { descriptorCalls } from "./forkless/descriptors.js";
import { fileCalls } from "./forkless/files.js";
import { identityCalls } from "./forkless/identity.js";
import { posixTimerCalls } from "./forkless/posix-timers.js";
import { processCalls } from "./forkless/processes.js";
import { resourceCalls } from "./forkless/resources.js";
import { signalCalls } from "./forkless/signals.js";
import { terminalCalls } from "./forkless/terminals.js";
import { vforkCalls } from "./forkless/vfork.js";
import { fdCalls } from "./wasi/fd.js";
import { pathCalls } from "./wasi/path.js";
import { pollCalls } from "./wasi/poll.js";
import { systemCalls } from "./wasi/system.js";
import { unstableCalls } from "./wasi/unstable.js";

export interface Call extends Pick<CallDefinition, "parameters" | "handler"> {
  readonly module: string;
  readonly name: string;
  /** Its place in CALLS. */
  readonly index: number;
  readonly partial: string | undefined;
  readonly unsupported: string | undefined;
  readonly restarts: boolean;
  readonly ends: CallDefinition["ends"];
}

const preview1 = { ...systemCalls, ...fdCalls, ...pathCalls, ...pollCalls };

const MODULES: Record<string, Record<string, CallDefinition>> = {
  wasi_snapshot_preview1: preview1,
  wasi_unstable: { ...preview1, ...unstableCalls },
  forkless_v1: {
    ...processCalls,
    ...vforkCalls,
    ...identityCalls,
    ...resourceCalls,
    ...posixTimerCalls,
    ...signalCalls,
    ...descriptorCalls,
    ...fileCalls,
    ...terminalCalls,
  },
};

export const CALLS: readonly Call[] = Object.entries(MODULES)
  .flatMap(([module, calls]) => Object.entries(calls).map(([name, definition]) => ({ module, name, definition })))
  .map(({ module, name, definition }, index) => {
    const { parameters, handler, partial, unsupported, neverRestarts, ends } = definition;
    return { module, name, index, parameters, handler, partial, unsupported, restarts: !neverRestarts, ends };
  });

const byName = new Map(CALLS.map((call) => [`${call.module}.${call.name}`, call]));

export function findCall(module: string, name: string): Call | undefined {
  return byName.get(`${module}.${name}`);
}

export function isKernelModule(module: string): boolean {
  return Object.hasOwn(MODULES, module);
}
