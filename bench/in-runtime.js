// The measurements that happen inside the runtime under test, which is Node or a page. Each returns a run's output.

import { ConsoleStdout, File, OpenFile, WASI } from "@bjorn3/browser_wasi_shim";
import { boot } from "forkless";

const LIMITS = { memory: 8 * 2 ** 30, processes: 20_000 };

/** `read` gives the bytes of a built program. */
export function measurements(read) {
  const boards = new Map();
  const modules = new Map();

  /** One for each program, so that a round does not compile what the last one did. */
  async function boardWith(program) {
    if (boards.has(program)) return boards.get(program);
    const board = await boot({ limits: LIMITS });
    if (program.endsWith(".wasm")) await board.install(program, await read(program));
    boards.set(program, board);
    return board;
  }

  async function compiled(program) {
    if (!modules.has(program)) modules.set(program, await WebAssembly.compile(await read(program)));
    return modules.get(program);
  }

  return {
    async onBoard(program, args, options = {}) {
      const board = await boardWith(program);
      const started = performance.now();
      const { stdout, stderr, exitCode, error } = await board.run(program, args, options);
      if (exitCode !== 0) throw new Error(`${program} ${args.join(" ")}: ${error?.message ?? stderr}`);
      return { stdout, stderr, milliseconds: performance.now() - started };
    },

    /** The module as it is, with no kernel. */
    async underShim(program, args) {
      const streams = [1, 2].map(() => ({ bytes: new Uint8Array(1 << 22), length: 0 }));
      const collect = (stream) => (bytes) => {
        stream.bytes.set(bytes, stream.length);
        stream.length += bytes.length;
      };
      const files = [new OpenFile(new File([])), ...streams.map((stream) => new ConsoleStdout(collect(stream)))];
      const wasi = new WASI([program, ...args], [], files, { debug: false });
      wasi.start(await WebAssembly.instantiate(await compiled(program), { wasi_snapshot_preview1: wasi.wasiImport }));
      const [stdout, stderr] = streams.map(({ bytes, length }) => new TextDecoder().decode(bytes.subarray(0, length)));
      return { stdout, stderr };
    },

    /** The least that a spawn can cost: zeroing a memory, and a fresh instance that does nothing but exit. */
    async bareInstances(program, count) {
      const module = await compiled(program);
      const memory = new WebAssembly.Memory({ initial: 2 });
      const bytes = new Uint8Array(memory.buffer);
      let exits = 0;
      const imports = { env: { memory, exit: () => exits++ } };
      const started = performance.now();
      for (let round = 0; round < count; round++) {
        bytes.fill(0);
        new WebAssembly.Instance(module, imports).exports._start();
      }
      return { stdout: String(exits), milliseconds: performance.now() - started };
    },

    async boots(count) {
      const started = performance.now();
      let stdout = "";
      for (let round = 0; round < count; round++) {
        const board = await boot();
        stdout += (await board.run("echo", ["-n", "x"])).stdout;
        await board.shutdown();
      }
      return { stdout, milliseconds: performance.now() - started };
    },

    engines: () => ["asyncify", ...("Suspending" in WebAssembly ? ["jspi"] : []), "worker"],

    async close() {
      for (const board of boards.values()) await board.shutdown();
    },
  };
}
