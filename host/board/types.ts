// The public types.
import type { FileSystem } from "../fs/file-system.js";
import type { BoardFiles } from "./files.js";

export type Engine = "auto" | "asyncify" | "jspi" | "worker";
export type FileContents = string | Uint8Array;
export type ProgramSource = Uint8Array | ArrayBuffer | URL | Response | PromiseLike<Response> | WebAssembly.Module;

export interface BootOptions {
  readonly files?: Readonly<Record<string, FileContents | { readonly data: FileContents; readonly mode?: number }>>;
  readonly mounts?: Readonly<Record<string, FileSystem>>;
  readonly limits?: {
    readonly memory?: number;
    readonly processes?: number;
    readonly openFiles?: number;
    readonly storage?: number;
  };
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly engine?: Engine;
  /** With "errno", posix_spawn returns the error of a failed file action or exec, as today's glibc does. */
  readonly spawnErrors?: "exit127" | "errno";
  readonly deterministic?: { readonly seed: number };
}

export interface ProcessOptions {
  readonly cwd?: string;
  /** Merged over the board's. A value of undefined removes a variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly input?: FileContents | ReadableStream<Uint8Array>;
  readonly uid?: number;
  readonly gid?: number;
  /** Milliseconds. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
  /** Bytes, of stdout and stderr together. */
  readonly maxOutput?: number;
  readonly engine?: Engine;
}

export interface RunOptions<Encoding extends "utf8" | "bytes" = "utf8"> extends ProcessOptions {
  readonly encoding?: Encoding;
}

export interface SpawnOptions extends RunOptions<"utf8" | "bytes"> {
  readonly terminal?: { readonly cols: number; readonly rows: number };
}

export interface Ending {
  /** Null after a signal. */
  readonly exitCode: number | null;
  readonly signal: string | null;
  /** Explains a 127, a trap or a limit. */
  readonly error?: { readonly code: string; readonly message: string };
}

export interface Status extends Ending {
  readonly timedOut: boolean;
  /** Times are milliseconds. `peakMemory` is the bytes of the largest single process. */
  readonly usage: {
    readonly wallTime: number;
    readonly cpuTime: number;
    readonly peakMemory: number;
    readonly processes: number;
  };
}

export interface Result<Encoding extends "utf8" | "bytes" = "utf8"> extends Status {
  readonly stdout: Encoding extends "bytes" ? Uint8Array : string;
  readonly stderr: Encoding extends "bytes" ? Uint8Array : string;
}

export interface Subprocess {
  readonly pid: number;
  readonly stdin: WritableStream<Uint8Array | string>;
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  readonly status: Promise<Status>;
  /** The default is SIGTERM. Returns false if the process has already ended. */
  kill(signal?: string | number): boolean;
  /** Only with the `terminal` option. */
  resize(cols: number, rows: number): void;
}

export type ShellValue = string | number | bigint | readonly (string | number | bigint)[];
export type ShellTag<Encoding extends "utf8" | "bytes"> = (
  script: TemplateStringsArray,
  ...values: ShellValue[]
) => Promise<Result<Encoding>>;

export interface ProcessEntry {
  readonly pid: number;
  readonly ppid: number;
  readonly pgid: number;
  readonly uid: number;
  readonly state: "running" | "sleeping" | "stopped" | "zombie";
  readonly args: readonly string[];
  /** Bytes. */
  readonly memory: number;
  /** What each open descriptor refers to. */
  readonly descriptors: Readonly<Record<number, string>>;
}

export interface BoardEvents {
  spawn: { readonly pid: number; readonly ppid: number; readonly path: string; readonly args: readonly string[] };
  exec: { readonly pid: number; readonly path: string; readonly args: readonly string[] };
  exit: Ending & { readonly pid: number };
  /** `args` are decoded for reading. `errno` is a name, or null if the call succeeded. */
  syscall: {
    readonly pid: number;
    readonly name: string;
    readonly args: readonly string[];
    readonly errno: string | null;
  };
}

/** What a program written in JavaScript is given. */
export interface DefinedProcess {
  readonly pid: number;
  /** The first is the program's own name. */
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
  readonly stdin: ReadableStream<Uint8Array>;
  readonly stdout: WritableStream<Uint8Array | string>;
  readonly stderr: WritableStream<Uint8Array | string>;
  /** The board's files, with the process's own working directory and permissions. */
  readonly fs: BoardFiles;
  /** Aborted when the process ends. */
  readonly signal: AbortSignal;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a program that returns nothing exits with 0
export type DefinedProgram = (process: DefinedProcess) => Promise<number | void> | number | void;

export interface LoadOptions extends Pick<ProcessOptions, "cwd" | "env" | "uid" | "gid" | "engine" | "signal"> {
  readonly imports?: Readonly<Record<string, Readonly<Record<string, (...values: never[]) => unknown>>>>;
  /** Milliseconds, for each call of an export. */
  readonly timeout?: number;
}

export interface Plugin extends Omit<Subprocess, "resize"> {
  readonly exports: Readonly<Record<string, (...values: (number | bigint)[]) => Promise<unknown>>>;
  /** A view of its linear memory. Take a new one after each call, since growth replaces it. */
  readonly memory: Uint8Array;
}
