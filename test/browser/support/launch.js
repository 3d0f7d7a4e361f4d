// A real Chromium that needs nothing installed: npm brings it, with the shared libraries that a bare Linux lacks.
// Plain JavaScript, so that a script can use it without the test runner.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const PACKAGE = join(ROOT, "node_modules/@sparticuz/chromium");
const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
const UNPACKED = join(ROOT, `build/chromium-${version}`);

// The package's own list of flags turns off the rules that these tests are about, such as who gets shared memory.
const FLAGS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
const FONTS = `<fontconfig>
  <dir>/usr/share/fonts</dir> <dir>${UNPACKED}/fonts</dir> <cachedir>${UNPACKED}/font-cache</cachedir>
  <include ignore_missing="yes">/etc/fonts/conf.d</include>
</fontconfig>`;

/** Test files run side by side, so the folder appears whole or not at all. */
function unpack() {
  if (existsSync(UNPACKED)) return;
  mkdirSync(join(ROOT, "build"), { recursive: true });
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

/** Returns a Playwright context. Its profile is on disk, since a private window keeps OPFS in memory. */
export function launchChromium(...extraFlags) {
  return chromium.launchPersistentContext("", launchOptions(extraFlags));
}
