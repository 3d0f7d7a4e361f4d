// A real Chromium that needs nothing installed: npm brings it, with the shared libraries that a bare Linux lacks.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { projectPath } from "../../support/board.ts";

const PACKAGE = projectPath("node_modules/@sparticuz/chromium");
const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
const UNPACKED = projectPath(`build/chromium-${version}`);

// The package's own list of flags turns off the rules that these tests are about, such as who gets shared memory.
const FLAGS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
const FONTS = `<fontconfig>
  <dir>/usr/share/fonts</dir> <dir>${UNPACKED}/fonts</dir> <cachedir>${UNPACKED}/font-cache</cachedir>
  <include ignore_missing="yes">/etc/fonts/conf.d</include>
</fontconfig>`;

/** Test files run side by side, so the folder appears whole or not at all. */
function unpack() {
  if (existsSync(UNPACKED)) return;
  mkdirSync(projectPath("build"), { recursive: true });
  const folder = mkdtempSync(`${UNPACKED}.`);
  const inflate = (name) => brotliDecompressSync(readFileSync(join(PACKAGE, "bin", `${name}.br`)));
  writeFileSync(join(folder, "chromium"), inflate("chromium"), { mode: 0o755 });
  for (const name of ["al2023", "fonts", "swiftshader"]) {
    execFileSync("tar", ["-xf", "-", "-C", folder], { input: inflate(`${name}.tar`) });
  }
  writeFileSync(join(folder, "fonts.conf"), FONTS);
  try {
    renameSync(folder, UNPACKED);
  } catch {
    rmSync(folder, { recursive: true });
  }
}

/** The npm binary is for Linux on x64. Elsewhere it is the installed Chrome, or the one that CHROMIUM names. */
function launchOptions(extraFlags) {
  const args = [...FLAGS, ...extraFlags];
  if (process.env.CHROMIUM) return { args, executablePath: process.env.CHROMIUM };
  if (process.platform !== "linux" || process.arch !== "x64") return { args, channel: "chrome" };
  unpack();
  const env = { ...process.env, LD_LIBRARY_PATH: join(UNPACKED, "lib"), FONTCONFIG_PATH: UNPACKED };
  return { args, executablePath: join(UNPACKED, "chromium"), env };
}

/** One browser for a test file. Its profile is on disk, since a private window keeps OPFS in memory. */
export function useChromium(...extraFlags) {
  let context = null;
  beforeAll(async () => {
    context = await chromium.launchPersistentContext("", launchOptions(extraFlags));
    context.setDefaultTimeout(60_000);
  });
  afterAll(() => context?.close());

  /** A tab for one test, which fails if the page logs an error, such as a violation of its security policy. */
  return async function openTab(url, { withoutJspi = false, expectedErrors = /^$/ } = {}) {
    const page = await context.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.stack));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors.filter((error) => !expectedErrors.test(error))).toEqual([]);
    });
    if (withoutJspi) await page.addInitScript(REMOVE_JSPI);
    await page.goto(url);
    return page;
  };
}

export const REMOVE_JSPI = "delete WebAssembly.Suspending; delete WebAssembly.promising;";
