// Builds the shell and the utilities into dist/guests. Each folder of assembly/bin becomes one binary, with a program
// for each of its files.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { buildCached, ROOT, writeIfChanged } from "./build-cache.js";

const ALIASES: Readonly<Record<string, string>> = { "[": "test", egrep: "grep", fgrep: "grep" };

function entrySource(group: string, programs: readonly string[]): string {
  return [
    'import { args } from "forkless";',
    'import { finish } from "../../assembly/lib/diagnostics";',
    'import { entryNumber } from "../../assembly/lib/entry";',
    ...programs.map((name, number) => `import { main as main${number} } from "../../assembly/bin/${group}/${name}";`),
    "switch (entryNumber()) {",
    ...programs.map((_, number) => `  case ${number}: finish(main${number}(args())); break;`),
    "}",
  ].join("\n");
}

/** Returns the binary's entry in the catalog. */
async function bundle(group: string): Promise<string> {
  const files = readdirSync(join(ROOT, "assembly/bin", group)).filter((name) => name.endsWith(".ts"));
  const names = files.map((name) => name.slice(0, -".ts".length)).sort();
  const entry = join(ROOT, "build/entries", `${group}.ts`);
  writeIfChanged(entry, entrySource(group, names));
  const binary = readFileSync(await buildCached(entry));
  const packed = deflateRawSync(binary, { level: 9 }).toString("base64");
  writeIfChanged(join(ROOT, "dist/guests", `${group}.js`), `export default "${packed}";\n`);
  const aliases = Object.entries(ALIASES).filter(([, name]) => names.includes(name));
  const programs = [...names.map((name) => [name, name] as const), ...aliases].map(([alias, name]) => [
    alias,
    names.indexOf(name),
  ]);
  return `{ size: ${binary.length}, programs: ${JSON.stringify(Object.fromEntries(programs))}, fetch: () => import("./${group}.js") }`;
}

try {
  const entries = await Promise.all(readdirSync(join(ROOT, "assembly/bin")).sort().map(bundle));
  writeIfChanged(join(ROOT, "dist/guests/catalog.js"), `export const CATALOG = [\n  ${entries.join(",\n  ")},\n];\n`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
