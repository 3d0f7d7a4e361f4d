import { Writer } from "./wasm/binary.js";
import { HEADER } from "./wasm/module.js";

/** Puts together the few modules that the engines need for themselves. Sections have to be added in order. */
export class SmallModule {
  private readonly binary = new Writer().bytes(HEADER);

  section<Item>(id: number, items: readonly Item[], write: (out: Writer, item: Item) => unknown): this {
    const out = new Writer();
    this.binary.byte(id).sized(out.list(items, (item) => write(out, item)).written);
    return this;
  }

  compile(): WebAssembly.Module {
    return new WebAssembly.Module(this.binary.written);
  }
}
