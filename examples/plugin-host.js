// One pipeline of three kinds of program: a JavaScript function, a stock binary and an AssemblyScript plugin.
//
//   npx forkless build --reactor size-plugin.ts -o size-plugin.wasm
//   node plugin-host.js size-plugin.wasm node_modules/@esbuild/wasi-preview1/esbuild.wasm

import { readFile } from "node:fs/promises";
import { setTimeout as delay } from "node:timers/promises";
import { boot } from "forkless";

const [pluginBinary, esbuildBinary] = await Promise.all(process.argv.slice(2).map((path) => readFile(path)));
const board = await boot();

board.define("constants", async ({ args, stdout }) => {
  const writer = stdout.getWriter();
  for (const name of args.slice(1)) await writer.write(`export const ${name}: number = ${name.length} * 2;\n`);
});
await board.install("esbuild", esbuildBinary);
const plugin = await board.load(pluginBinary, {
  imports: { "size-plugin": { budget: () => delay(10, 100) } },
  timeout: 60_000,
});

const minifier = board.spawn("sh", ["-c", "constants one three | esbuild --loader=ts --minify"], { input: "" });
const feeding = minifier.stdout.pipeTo(plugin.stdin);
const printing = plugin.stdout.pipeTo(new WritableStream({ write: (bytes) => void process.stdout.write(bytes) }));

const fits = await plugin.exports.stamp();
plugin.kill();
await Promise.all([feeding, printing]);
await board.shutdown();
process.exitCode = fits ? 0 : 1;
