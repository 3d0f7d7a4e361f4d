// WASI binaries as another toolchain would make them: not prepared.

import initialiseWabt from "wabt";

const wabt = await initialiseWabt();

function command(body) {
  const module = wabt.parseWat(
    "stock.wat",
    `(module
      (import "wasi_snapshot_preview1" "fd_read" (func $read (param i32 i32 i32 i32) (result i32)))
      (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
      (memory (export "memory") 1)
      (func (export "_start") (local $count i32) ${body}))`,
  );
  return module.toBinary({}).buffer;
}

const COPY = `
  (i32.store (i32.const 0) (i32.const 16))
  (loop $more
    (i32.store (i32.const 4) (i32.const 4096))
    (drop (call $read (i32.const 0) (i32.const 0) (i32.const 1) (i32.const 8)))
    (i32.store (i32.const 4) (local.tee $count (i32.load (i32.const 8))))
    (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 8)))
    (br_if $more (local.get $count)))`;

export const STOCK = {
  "copy.wasm": command(COPY),
  "spin.wasm": command("(loop $forever (br $forever))"),
  /** Takes 3 MiB, which must be zeros, and keeps its first byte of input there. It prints that after its second. */
  "hoard.wasm": command(`
    (drop (memory.grow (i32.const 47)))
    (if (i32.load (i32.const 3000000)) (then unreachable))
    (i32.store (i32.const 0) (i32.const 3000000))
    (i32.store (i32.const 4) (i32.const 1))
    (drop (call $read (i32.const 0) (i32.const 0) (i32.const 1) (i32.const 8)))
    (i32.store (i32.const 16) (i32.const 32))
    (i32.store (i32.const 20) (i32.const 1))
    (drop (call $read (i32.const 0) (i32.const 16) (i32.const 1) (i32.const 8)))
    (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 8)))`),
  "abort.wasm": command("unreachable"),
  "divide.wasm": command("(drop (i32.div_u (i32.const 1) (local.get $count)))"),
  "stray.wasm": command("(drop (i32.load (i32.const -8)))"),
  "recurse.wasm": command("(call 2)"),
};

/** `copy`, with a custom section that makes it too large for a page to instantiate synchronously. */
export function largeCopy() {
  const size = 9 << 20;
  const length = [0, 7, 14, 21].map((shift) => ((size >> shift) & 0x7f) | (shift < 21 ? 0x80 : 0));
  const section = Buffer.alloc(size);
  section.write("\x07padding");
  return Buffer.concat([STOCK["copy.wasm"], Buffer.from([0, ...length]), section]);
}
