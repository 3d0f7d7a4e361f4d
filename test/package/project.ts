// A project outside the checkout that has installed the packed package, and nothing else.

import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { writeFiles } from "../browser/support/site.ts";
import { projectPath } from "../support/board.ts";

export const manifest = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));

/** `npm test` passes its own settings down, and they would point npm back at the checkout. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_|_COLOR$|^NODE_ENV$/.test(name)));
Object.assign(env, { npm_config_offline: "true", npm_config_update_notifier: "false" });

export function execute(cwd, file, args) {
  return new Promise((resolve) => {
    const report = (error, stdout, stderr) => resolve({ status: error?.signal ?? error?.code ?? 0, stdout, stderr });
    execFile(file, args, { cwd, env }, report).stdin.end();
  });
}

async function npm(cwd, ...args) {
  const { status, stderr } = await execute(cwd, "npm", [...args, "--ignore-scripts"]);
  if (status !== 0) throw new Error(`npm ${args.join(" ")}: ${stderr}`);
}

/** It packs a copy with no scripts, since npm 10 runs `prepare` regardless, which would rebuild under other tests. */
async function pack(folder) {
  const copy = join(folder, "copy");
  for (const name of [...manifest.files, "README.md", "LICENSE", ".gitignore"]) {
    if (existsSync(projectPath(name))) cpSync(projectPath(name), join(copy, name), { recursive: true });
  }
  writeFiles(copy, { "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  await npm(copy, "pack", "--pack-destination", folder);
  return join(folder, `${manifest.name}-${manifest.version}.tgz`);
}

export async function installedProject() {
  const outer = mkdtempSync(join(tmpdir(), "forkless-"));
  afterAll(() => rmSync(outer, { recursive: true, force: true }));
  const tarball = await pack(outer);
  const folder = join(outer, "a project");
  writeFiles(folder, { "package.json": '{ "name": "user", "private": true, "type": "module" }' });
  await npm(folder, "install", tarball, "--no-audit", "--no-fund");
  return {
    tarball,
    folder,
    path: (...names) => join(folder, ...names),
    write: (files) => writeFiles(folder, files),
    run: (file, ...args) => execute(folder, file, args),
    /** As if the user had installed it. Returns a function that removes it. */
    lend(name) {
      const link = join(folder, "node_modules", name);
      symlinkSync(projectPath(`node_modules/${name}`), link);
      return () => rmSync(link);
    },
  };
}
