// The compilers are optional peers, so that those who only run programs do not download them.

import { readFileSync } from "node:fs";

export const PACKAGE_ROOT = new URL("../../", import.meta.url);

interface PackageManifest {
  readonly version: string;
  readonly peerDependencies: Readonly<Record<string, string>>;
}

export function packageManifest(): PackageManifest {
  return JSON.parse(readFileSync(new URL("package.json", PACKAGE_ROOT), "utf8"));
}

/** Awaits an import. If its package is missing, the error has the command that installs it. */
export async function needing<Module>(name: string, loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_MODULE_NOT_FOUND") throw error;
    const range = packageManifest().peerDependencies[name];
    throw new Error(`this needs the package ${name}. Install it with:\n  npm install --save-dev "${name}@${range}"`);
  }
}
