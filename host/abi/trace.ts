import { type ByteString, decodeName, encodeUtf8, toByteString } from "../base/bytes.js";
import { ERRNO_NAMES, Failure } from "../base/errno.js";
import type { CallRecord } from "../kernel/kernel.js";
import type { Process } from "../kernel/process.js";
import { isSignal, signalName } from "../kernel/signal-numbers.js";
import type { Argument, ParameterKind } from "./call.js";
import type { Guest } from "./guest.js";
import type { Call } from "./table.js";

const LONGEST_STRING = 256;
const LONGEST_DATA = 32;

/** Records one call, for the host's listeners and for the process's own trace file. */
export class CallTrace {
  private readonly guest: Guest;
  private readonly process: Process;
  private readonly call: Call;
  private readonly values: readonly (Argument | undefined)[];
  /** Decoded before the call, which may overwrite or free what they point at. */
  private readonly inputs: (string | undefined)[];

  constructor(guest: Guest, call: Call, values: readonly (Argument | undefined)[]) {
    this.guest = guest;
    this.process = guest.process;
    this.call = call;
    this.values = values;
    this.inputs = call.parameters.map(({ kind }, index) => (kind === "len" ? undefined : this.show(kind, index)));
    if (call.ends) this.report(0, this.inputs);
  }

  finish(errno: number): void {
    if (this.call.ends) return;
    const hasResults = errno === 0 && !this.guest.gone;
    const shown = this.call.parameters.map(({ kind }, index) => {
      const pointer = Number(this.values[index]);
      return kind === "out" && hasResults && pointer !== 0 ? `[${this.guest.memory.i32(pointer)}]` : this.inputs[index];
    });
    this.report(errno, shown);
  }

  private report(errno: number, shown: readonly (string | undefined)[]): void {
    const { process } = this;
    const record: CallRecord = {
      name: this.call.name,
      arguments: shown.filter((text) => text !== undefined),
      errno: errno > 0 ? ERRNO_NAMES[errno] : undefined,
    };
    process.kernel.observer.called?.(process, record);
    try {
      process.traceFile?.write(encodeUtf8(`${process.pid} ${formatCall(record)}\n`), process);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // As with ktrace, a full disk ends the tracing and not the process.
      process.setTraceFile(undefined);
    }
  }

  private show(kind: ParameterKind, index: number): string {
    const value = this.values[index] ?? 0;
    if (typeof value === "bigint" || kind === "int") return String(value);
    if (kind === "oct") return `0${(value >>> 0).toString(8)}`;
    if (kind === "signal") return isSignal(value) ? signalName(value) : String(value);
    try {
      return this.showPointee(kind, value, Number(this.values[index + 1])) ?? hex(value);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return hex(value);
    }
  }

  private showPointee(kind: ParameterKind, pointer: number, length: number): string | undefined {
    const { memory } = this.guest;
    if (kind === "str") return quote(memory.string(pointer, length, LONGEST_STRING), LONGEST_STRING);
    if (kind === "cstr") return quote(memory.cString(pointer, LONGEST_STRING), LONGEST_STRING);
    if (kind === "argv") {
      const strings = memory.stringList(pointer, 4 * LONGEST_STRING).toArray();
      return `[${strings.map((string) => quote(string, LONGEST_STRING)).join(", ")}]`;
    }
    if (kind !== "iovs") return undefined;
    const starts = memory.buffers(pointer, length).map((buffer) => toByteString(buffer.subarray(0, LONGEST_DATA + 1)));
    return quote(starts.join(""), LONGEST_DATA);
  }
}

function hex(value: number): string {
  return value === 0 ? "0" : `0x${(value >>> 0).toString(16)}`;
}

function quote(text: ByteString, limit: number): string {
  return JSON.stringify(decodeName(text.slice(0, limit))) + (text.length > limit ? "..." : "");
}

/** In the manner of strace. */
export function formatCall({ name, arguments: values, errno }: CallRecord): string {
  return `${name}(${values.join(", ")}) = ${errno ?? 0}`;
}
