import { malformed, type Reader, Writer } from "./binary.js";
import { CodeCopier, type Instrumenter } from "./bodies.js";
import { type Code, constant, END, I32 } from "./code.js";
import { readValueType } from "./instructions.js";
import * as wasm from "./module.js";

const { SECTION } = wasm;
/** The import module of everything that an engine provides. */
export const RUNTIME = "forkless_rt";
export const MAX_PAGES = 65536;
const BYTES_BETWEEN_PAUSES = 1 << 17;

export interface Finishing {
  /** Whether the memory is one that threads can share. */
  readonly shared?: boolean;
  readonly keepNames?: boolean;
  /** Awaited now and then, so that a large module does not hold up the host. */
  readonly pause?: () => Promise<void>;
}

interface NewFunction {
  readonly type: wasm.FunctionType;
  readonly i32Locals: number;
  readonly code: Code;
}

/**
 * Makes a new module from an old one in one pass. The new one imports its first memory and has no other, no start
 * section and no custom sections. New imports go after the old ones, so every function that it defines moves up.
 */
export class ModuleEditor {
  readonly module: wasm.ParsedModule;
  /** By the new numbering. */
  exports: wasm.Export[] = [];
  tables: wasm.ParsedModule["tables"];
  private readonly imports: wasm.FunctionImport[];
  private readonly types: wasm.FunctionType[];
  private readonly typeNumbers = new Map<string, number>();
  private readonly functions: NewFunction[] = [];
  private readonly globals: number[] = [];
  private readonly redirections = new Map<number, number>();
  private readonly copier: CodeCopier;

  /** `runtimeImports` are the functions of RUNTIME that it gains. */
  constructor(module: wasm.ParsedModule, runtimeImports: Readonly<Record<string, wasm.FunctionType>>) {
    this.module = module;
    this.tables = module.tables;
    this.types = [...module.types];
    const added = Object.entries(runtimeImports).map(([name, type]) => ({ module: RUNTIME, name, type }));
    this.imports = [...module.imports, ...added];
    this.copier = new CodeCopier(module, (index) => this.renumber(index));
  }

  runtimeFunction(name: string): number {
    return this.imports.findLastIndex((entry) => entry.module === RUNTIME && entry.name === name);
  }

  /** The number by which the new module refers to one of the old one's functions. */
  renumber(index: number): number {
    const { imports, functionCount } = this.module;
    if (index >= functionCount) malformed(`there is no function ${index}`);
    return index < imports.length
      ? (this.redirections.get(index) ?? index)
      : index + this.imports.length - imports.length;
  }

  /** Has the old code use another function in place of an import. */
  redirect(importIndex: number, functionIndex: number): void {
    this.redirections.set(importIndex, functionIndex);
  }

  addFunction(type: wasm.FunctionType, code: Code, i32Locals = 0): number {
    return this.imports.length + this.module.functions.length + this.functions.push({ type, i32Locals, code }) - 1;
  }

  /** A mutable i32. */
  addGlobal(initial: number): number {
    return this.module.globalCount + this.globals.push(initial) - 1;
  }

  keepFunctionExports(wanted: (name: string) => boolean = () => true): void {
    const kept = this.module.exports.filter(({ name, kind }) => kind === wasm.FUNCTION && wanted(name));
    this.exports = this.exports.concat(kept.map((entry) => ({ ...entry, index: this.renumber(entry.index) })));
  }

  async finish(instrumenter: Instrumenter, options: Finishing): Promise<Uint8Array<ArrayBuffer>> {
    // Code first, since its instrumenter may still change the rest; and types last, since the rest adds to them.
    const sections = new Map<number, Writer>([
      [SECTION.code, await this.codeSection(instrumenter, options)],
      [SECTION.import, this.importSection(options.shared ?? false)],
      [SECTION.function, this.functionSection()],
      [SECTION.table, section((out) => out.list(this.tables, (table) => writeBounds(out.byte(table.type), table)))],
      [SECTION.global, this.globalSection()],
      [
        SECTION.export,
        section((out) => out.list(this.exports, (entry) => out.name(entry.name).byte(entry.kind).u32(entry.index))),
      ],
      [SECTION.element, this.elementSection()],
      [SECTION.type, this.typeSection()],
    ]);
    const out = new Writer(this.module.size + (sections.get(SECTION.code)?.length ?? 0) / 4).bytes(wasm.HEADER);
    for (const id of wasm.SECTION_ORDER) {
      const bytes = sections.get(id)?.written ?? this.module.reader(id)?.bytes;
      if (bytes && id !== SECTION.memory && id !== SECTION.start) out.byte(id).sized(bytes);
    }
    if (options.keepNames) out.bytes(this.nameSection());
    return out.written;
  }

  private typeNumber(type: wasm.FunctionType): number {
    const key = `${type.parameters}>${type.results}`;
    const number = this.typeNumbers.get(key) ?? this.types.push(type) - 1;
    this.typeNumbers.set(key, number);
    return number;
  }

  private typeSection(): Writer {
    return section((out) => out.list(this.types, (type) => out.byte(0x60).sized(type.parameters).sized(type.results)));
  }

  private importSection(shared: boolean): Writer {
    const out = new Writer().u32(this.imports.length + 1);
    for (const { module, name, type } of this.imports)
      out.name(module).name(name).byte(wasm.FUNCTION).u32(this.typeNumber(type));
    const initial = this.module.memories[0]?.initial ?? 0;
    out.name(RUNTIME).name("memory").byte(wasm.MEMORY);
    return shared ? out.byte(3).u32(initial).u32(MAX_PAGES) : writeBounds(out, { initial, maximum: undefined });
  }

  private functionSection(): Writer {
    const types = [...this.module.functions, ...this.functions.map(({ type }) => this.typeNumber(type))];
    return section((out) => out.list(types, (type) => out.u32(type)));
  }

  private globalSection(): Writer {
    const out = new Writer().u32(this.module.globalCount + this.globals.length);
    const reader = this.module.reader(SECTION.global);
    reader?.list(() => this.copier.copyExpression(reader, out.byte(readValueType(reader)).byte(reader.byte())));
    for (const initial of this.globals) out.bytes([I32, 1, ...constant(initial), END]);
    return out;
  }

  private elementSection(): Writer {
    const reader = this.module.reader(SECTION.element);
    const count = reader?.u32() ?? 0;
    const out = new Writer().u32(count);
    for (let done = 0; reader && done < count; done++) this.copySegment(reader, out);
    return out;
  }

  /** Bit 0 of the flags: not active. Bit 1: a table number, or only a declaration. Bit 2: expressions, not indices. */
  private copySegment(reader: Reader, out: Writer): void {
    const flags = reader.u32();
    out.u32(flags);
    if ((flags & 3) === 2) out.u32(reader.u32());
    if (!(flags & 1)) this.copier.copyExpression(reader, out);
    if (flags & 3) out.byte(flags & 4 ? readValueType(reader) : reader.byte());
    const count = reader.u32();
    out.u32(count);
    for (let done = 0; done < count; done++) {
      if (flags & 4) this.copier.copyExpression(reader, out);
      else out.u32(this.renumber(reader.u32()));
    }
  }

  private async codeSection(instrumenter: Instrumenter, { pause }: Finishing): Promise<Writer> {
    const { module } = this;
    const reader = module.reader(SECTION.code);
    if ((reader?.u32() ?? 0) !== module.functions.length) malformed("its functions and their bodies differ in number");
    const out = new Writer(1024 + 1.25 * (reader?.bytes.length ?? 0)).u32(
      module.functions.length + this.functions.length,
    );
    for (let index = module.imports.length, pausedAt = 0; reader && index < module.functionCount; index++) {
      this.copier.copyBody(index, reader.take(reader.u32()), instrumenter, out);
      if (!pause || reader.at - pausedAt < BYTES_BETWEEN_PAUSES) continue;
      pausedAt = reader.at;
      await pause();
    }
    for (const { i32Locals, code } of this.functions) out.sized([1, i32Locals, I32, ...code, END]);
    return out;
  }

  private nameSection(): Uint8Array {
    const names = this.module.functionNames().filter(([index]) => index >= this.module.imports.length);
    const list = section((out) => out.list(names, ([index, name]) => out.u32(this.renumber(index)).name(name)));
    return customSection("name", new Writer().byte(1).sized(list.written).written);
  }
}

function section(write: (out: Writer) => Writer): Writer {
  return write(new Writer());
}

function writeBounds(out: Writer, { initial, maximum }: wasm.Bounds): Writer {
  return maximum === undefined ? out.byte(0).u32(initial) : out.byte(1).u32(initial).u32(maximum);
}

export function customSection(name: string, contents: Uint8Array): Uint8Array {
  return new Writer().byte(SECTION.custom).sized(new Writer().name(name).bytes(contents).written).written;
}
