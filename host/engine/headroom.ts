// A guest shares the stack with the kernel. If that overflowed halfway through a call, it would leave the board in a
// state that no code expects. So each call first checks for room, where an overflow harms only the guest.

import { SmallModule } from "./small-module.js";
import * as op from "./wasm/code.js";
import { FUNCTION, SECTION } from "./wasm/module.js";

/** A function that might call one with this many results has a frame of 16 kB, which costs nothing to make. */
const WIDE_RESULTS = 1000;
/** Compiling a function on its first call takes 40 kB. Each frame is in an instance of its own, so none is inlined. */
const FRAMES = 5;

type Probe = (framesLeft: number) => void;

/** Returns a function that overflows the stack unless the kernel has enough of it left. */
export function headroomCheck(): () => void {
  const module = probeModule();
  let probe: Probe = () => {};
  for (let frame = 0; frame < FRAMES; frame++) {
    probe = new WebAssembly.Instance(module, { probe: { next: probe } }).exports.probe as Probe;
  }
  const outermost = probe;
  return () => outermost(FRAMES - 1);
}

function probeModule(): WebAssembly.Module {
  const [next, probe, wide] = [0, 1, 2];
  const [probeType, wideType] = [0, 1];
  const types = [
    { parameters: [op.I32], results: [] },
    { parameters: [], results: Array<number>(WIDE_RESULTS).fill(op.V128) },
  ];
  const never = op.sequence(op.get(0), op.constant(0), op.I32_LT_S, op.when(op.call(wide), op.RETURN));
  const goDeeper = op.sequence(op.get(0), op.when(op.get(0), op.constant(1), op.I32_SUB, op.call(next)));
  const neverInlined = op.call(wide);
  return new SmallModule()
    .section(SECTION.type, types, (out, type) => out.byte(0x60).sized(type.parameters).sized(type.results))
    .section(SECTION.import, ["next"], (out, name) => out.name("probe").name(name).byte(FUNCTION).u32(probeType))
    .section(SECTION.function, [probeType, wideType], (out, type) => out.u32(type))
    .section(SECTION.export, ["probe"], (out, name) => out.name(name).byte(FUNCTION).u32(probe))
    .section(SECTION.code, [[...never, ...goDeeper], neverInlined], (out, code) => out.sized([0, ...code, op.END]))
    .compile();
}
