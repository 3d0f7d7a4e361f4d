// Reactor modules: a process whose exports the host calls, one at a time.
import type { Argument } from "../abi/call.js";
import { PARK, RETRY } from "../abi/protocol.js";
import { NO_BYTES } from "../base/bytes.js";
import { messageOf } from "../base/errno.js";
import { isPromise } from "../base/journal.js";
import { WaitQueue } from "../base/wait-queue.js";
import { STATE_EXPORT } from "../engine/asyncify.js";
import type { Driver, ForeignOutcome, Invocation } from "../engine/driver.js";
import { adoptModule, compileBytes, type Executable } from "../engine/executable.js";
import { NO_ENTRY_POINT } from "../engine/loader.js";
import { COMMAND_EXPORT, REACTOR_EXPORT } from "../engine/wasm/adapt.js";
import { refuse } from "../engine/wasm/binary.js";
import type { WasmImage } from "../engine/wasm-image.js";
import type { Process } from "../kernel/process.js";
import { Timer } from "../kernel/timers.js";
import { Command } from "./command.js";
import { explainFailure, readSource } from "./install.js";
import type { Machine } from "./machine.js";
import { reject } from "./options.js";
import { attachPipes, controlsOf } from "./subprocess.js";
import type { LoadOptions, Plugin, ProgramSource } from "./types.js";

type HostFunction = (...values: Argument[]) => unknown;

interface Request extends Invocation {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** "0" is the one value that converts to every numeric type. */
const PLACEHOLDER = "0";
const WAITING: ForeignOutcome = { value: PLACEHOLDER, flags: PARK | RETRY };

class Reactor implements Driver {
  private readonly command: Command;
  private readonly functions: readonly HostFunction[];
  private readonly timeout: number;
  private readonly deadline: Timer;
  private readonly queue: Request[] = [];
  private current: Request | undefined;
  private hostCall: { answered: boolean; value?: unknown; readonly done: WaitQueue } | undefined;
  /** What one of the host's functions threw. */
  private cause: unknown;

  constructor(command: Command, functions: readonly HostFunction[], timeout = Infinity) {
    this.command = command;
    this.functions = functions;
    this.timeout = timeout;
    this.deadline = new Timer(() =>
      command.end({ code: "ETIMEDOUT", message: `it took longer than its timeout, ${timeout} ms` }),
    );
    void command.exited.then(() => this.rejectAll());
  }

  call(name: string, values: readonly Argument[]): Promise<unknown> {
    return new Promise((resolve, rejectCall) => {
      for (const [index, value] of values.entries()) {
        if (typeof value !== "number" && typeof value !== "bigint")
          reject(`argument ${index + 1} of ${name}`, "a number or a bigint", value);
      }
      this.queue.push({ name, values, resolve, reject: rejectCall });
      if (this.command.process.ended) this.rejectAll();
      else if (!this.current) this.command.process.wake();
    });
  }

  next(): Invocation | undefined {
    const { clock, timers } = this.command.process.kernel;
    this.current = this.queue.shift();
    if (this.current && this.timeout < Infinity) timers.set(this.deadline, clock.now() + this.timeout);
    return this.current;
  }

  returned(process: Process, value: unknown): void {
    process.kernel.timers.cancel(this.deadline);
    this.current?.resolve(value);
    this.current = undefined;
  }

  callForeign(process: Process, index: number, values: readonly Argument[]): ForeignOutcome {
    if (this.hostCall) return this.collect(process, this.hostCall);
    try {
      const value = (this.functions[index] as HostFunction)(...values);
      if (!isPromise(value)) return { value: value ?? PLACEHOLDER, flags: process.ended ? PARK : 0 };
      const hostCall: NonNullable<Reactor["hostCall"]> = { answered: false, done: new WaitQueue() };
      const answer = (result: unknown): void => {
        Object.assign(hostCall, { answered: true, value: result });
        hostCall.done.wakeAll();
      };
      value.then(answer, (error) => this.abandon(error));
      this.hostCall = hostCall;
      return this.collect(process, hostCall);
    } catch (error) {
      this.abandon(error);
      return WAITING;
    }
  }

  private collect(process: Process, { answered, value, done }: NonNullable<Reactor["hostCall"]>): ForeignOutcome {
    if (!answered) {
      process.waitBrieflyOn(done);
      return WAITING;
    }
    this.hostCall = undefined;
    return { value: value ?? PLACEHOLDER, flags: 0 };
  }

  /** The guest's stack cannot be resumed without a result, so the process ends. */
  private abandon(error: unknown): void {
    this.cause = error;
    this.command.end({ code: "EXCEPTION", message: `one of its imports threw: ${messageOf(error)}` });
  }

  private rejectAll(): void {
    const { exitCode, signal, error } = this.command.status();
    const { code, message } = error ?? {
      code: signal ?? "EXIT",
      message: signal ? `it was killed by ${signal}` : `it exited with ${exitCode}`,
    };
    this.command.process.kernel.timers.cancel(this.deadline);
    for (const request of [this.current, ...this.queue.splice(0)]) {
      request?.reject(
        Object.assign(new Error(`${request.name}: the plugin has ended: ${message}`, { cause: this.cause }), { code }),
      );
    }
    this.current = undefined;
  }
}

export async function load(machine: Machine, source: ProgramSource, options: LoadOptions): Promise<Plugin> {
  const { timeout, imports = {}, ...processOptions } = options;
  const { engines } = machine.runtime;
  if (machine.kernel.deterministic)
    throw new TypeError("load cannot be used on a deterministic board: the timing of its calls cannot be repeated");
  const executable = await compileReactor(machine, await readSource(machine, source), options).catch(
    explainFailure("loading a plugin"),
  );
  const functions = executable.foreignImports.map(({ module, name }) => {
    const supplied = Object.hasOwn(imports, module) && Object.hasOwn(imports[module] ?? {}, name);
    if (!supplied) throw new TypeError(`imports must have ${module}.${name}, which the module imports`);
    return imports[module]?.[name] as HostFunction;
  });

  machine.checkRunning();
  const command = new Command(machine, processOptions);
  const reactor = new Reactor(command, functions, timeout);
  const streams = attachPipes(command, undefined);
  let image: WasmImage | undefined;
  const createImage = (process: Process): WasmImage => {
    image = engines.createImage({ executable, entry: executable.entry, driver: reactor }, process);
    image.space.dedicate();
    return image;
  };
  command.start("plugin", [], { program: { createImage } });
  await reactor.call(REACTOR_EXPORT, []);

  const names = executable.exports.filter((name) => ![REACTOR_EXPORT, COMMAND_EXPORT, STATE_EXPORT].includes(name));
  return {
    ...streams,
    ...controlsOf(command),
    exports: Object.fromEntries(names.map((name) => [name, (...values: Argument[]) => reactor.call(name, values)])),
    get memory() {
      return image && !image.guest.gone ? image.space.slice(0, image.space.size) : NO_BYTES;
    },
  };
}

async function compileReactor(
  machine: Machine,
  program: Uint8Array | WebAssembly.Module,
  options: LoadOptions,
): Promise<Executable> {
  const target = {
    platform: machine.runtime.engines.platform,
    engine: options.engine ?? machine.engine,
    deterministic: false,
    workers: machine.runtime.engines.workers,
  };
  const executable =
    program instanceof Uint8Array ? await compileBytes(program, target, false) : adoptModule(program, target);
  if (executable.exports.includes(REACTOR_EXPORT)) return executable;
  return refuse(
    executable.exports.includes(COMMAND_EXPORT)
      ? "it is a command, not a reactor; use install() and run()"
      : NO_ENTRY_POINT,
  );
}
