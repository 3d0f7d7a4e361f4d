import loadWabt from "wabt";

const wabt = await loadWabt();

/** From WebAssembly's text format to its bytes. */
export function assemble(text) {
  const module = wabt.parseWat("guest.wat", text, {
    exceptions: true,
    tail_call: true,
    threads: true,
    multi_memory: true,
  });
  try {
    return module.toBinary({}).buffer;
  } finally {
    module.destroy();
  }
}
