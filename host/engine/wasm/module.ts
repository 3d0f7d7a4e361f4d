// Splits a module into sections, and decodes those that describe it. Function bodies and data stay as bytes.
import { fail } from "../../base/errno.js";
import { malformed, Reader, refuse } from "./binary.js";
import { readValueType } from "./instructions.js";

export const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  tag: 13,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
} as const;
/** The order in which they have to come. */
export const SECTION_ORDER: readonly number[] = Object.values(SECTION).slice(1);

export const FUNCTION = 0;
export const MEMORY = 2;
const IMPORT_KINDS = ["function", "table", "memory", "global", "tag"];
const HAS_MAXIMUM = 1;
const SHARED = 2;
const FUNCTION_TYPE = 0x60;
const FUNCTION_NAMES = 1;

export interface FunctionType {
  readonly parameters: readonly number[];
  readonly results: readonly number[];
}

export interface FunctionImport {
  readonly module: string;
  readonly name: string;
  readonly type: FunctionType;
}

export interface Export {
  readonly name: string;
  readonly kind: number;
  readonly index: number;
}

export interface Bounds {
  readonly initial: number;
  readonly maximum: number | undefined;
}

export function isWebAssembly(bytes: Uint8Array): boolean {
  return HEADER.slice(0, 4).every((byte, index) => bytes[index] === byte);
}

export class ParsedModule {
  readonly size: number;
  readonly custom = new Map<string, Uint8Array>();
  readonly types: readonly FunctionType[];
  readonly imports: FunctionImport[] = [];
  /** The type of each function that it defines, by number. */
  readonly functions: readonly number[];
  readonly tables: readonly (Bounds & { readonly type: number })[];
  /** Imported or its own. */
  readonly memories: Bounds[] = [];
  readonly globalCount: number;
  readonly exports: readonly Export[];
  readonly start: number | undefined;
  private readonly sections = new Map<number, Uint8Array>();

  constructor(bytes: Uint8Array) {
    this.size = bytes.length;
    this.split(bytes);
    this.types = this.list(SECTION.type, readFunctionType);
    this.list(SECTION.import, (reader) => this.readImport(reader));
    this.functions = this.list(SECTION.function, (reader) => reader.u32());
    this.tables = this.list(SECTION.table, (reader) => ({ type: readValueType(reader), ...readBounds(reader) }));
    this.memories.push(...this.list(SECTION.memory, readBounds, 100));
    this.globalCount = this.reader(SECTION.global)?.u32() ?? 0;
    this.exports = this.list(SECTION.export, (reader) => ({
      name: reader.name(),
      kind: reader.byte(),
      index: reader.u32(),
    }));
    this.start = this.reader(SECTION.start)?.u32();
    if (this.functions.length > 0 && !this.sections.has(SECTION.code))
      fail("EFAULT", "it is cut short before its code");
  }

  get functionCount(): number {
    return this.imports.length + this.functions.length;
  }

  reader(section: number): Reader | undefined {
    const bytes = this.sections.get(section);
    return bytes && new Reader(bytes);
  }

  typeOf(functionIndex: number): FunctionType {
    const type =
      this.imports[functionIndex]?.type ?? this.types[this.functions[functionIndex - this.imports.length] ?? -1];
    return type ?? malformed(`function ${functionIndex} has no type`);
  }

  exportedFunction(name: string): number | undefined {
    return this.exports.find((entry) => entry.name === name && entry.kind === FUNCTION)?.index;
  }

  functionNames(): [index: number, name: string][] {
    const reader = new Reader(this.custom.get("name") ?? new Uint8Array());
    while (!reader.done) {
      const kind = reader.byte();
      const part = new Reader(reader.take(reader.u32()));
      if (kind === FUNCTION_NAMES) return part.list(() => [part.u32(), part.name()]);
    }
    return [];
  }

  private split(bytes: Uint8Array): void {
    if (!isWebAssembly(bytes)) refuse("it is not WebAssembly");
    if (bytes.length < HEADER.length) fail("EFAULT", "it is cut short in its header");
    if (bytes[6] === 1) refuse("it is a WebAssembly component; build a core module for wasm32-wasip1 instead");
    if (HEADER.some((byte, index) => bytes[index] !== byte)) refuse("it has an unknown version of the binary format");
    const reader = new Reader(bytes);
    reader.at = HEADER.length;
    for (let lastRank = -1; !reader.done; ) {
      const id = reader.byte();
      const rank = SECTION_ORDER.indexOf(id);
      if (id !== SECTION.custom && rank <= lastRank) malformed(`section ${id} is unknown or out of order`);
      const hasSize = bytes.length - reader.at > 4 || bytes.subarray(reader.at).some((byte) => byte < 0x80);
      const size = hasSize ? reader.u32() : Infinity;
      if (reader.at + size > bytes.length)
        fail("EFAULT", `it is cut short: section ${id} runs past its ${bytes.length} bytes`);
      const section = new Reader(reader.take(size));
      if (id === SECTION.custom) this.custom.set(section.name(), section.rest());
      else this.sections.set(id, section.bytes);
      lastRank = Math.max(lastRank, rank);
    }
  }

  private list<T>(section: number, item: (reader: Reader) => T, most?: number): T[] {
    const reader = this.reader(section);
    const items = reader?.list(() => item(reader), most) ?? [];
    if (reader && !reader.done) malformed(`section ${section} is longer than its contents`);
    return items;
  }

  private readImport(reader: Reader): void {
    const module = reader.name();
    const name = reader.name();
    const kind = reader.byte();
    if (kind === MEMORY) this.memories.push(readBounds(reader));
    else if (kind !== FUNCTION)
      refuse(`it imports the ${IMPORT_KINDS[kind] ?? "item"} ${module}.${name}, which the board lacks`);
    else this.imports.push({ module, name, type: this.types[reader.u32()] ?? malformed("an import has no type") });
  }
}

function readFunctionType(reader: Reader): FunctionType {
  if (reader.byte() !== FUNCTION_TYPE) refuse("it declares garbage-collected types, which are not supported");
  const valueTypes = (): number[] => reader.list(() => readValueType(reader), 1000);
  return { parameters: valueTypes(), results: valueTypes() };
}

function readBounds(reader: Reader): Bounds {
  const flags = reader.byte();
  if (flags & SHARED) refuse("it is built for threads, which the board does not have; build it for wasm32-wasip1");
  if (flags & ~HAS_MAXIMUM) refuse("it has a 64-bit memory or table, which is not supported");
  return { initial: reader.u32(), maximum: flags & HAS_MAXIMUM ? reader.u32() : undefined };
}
