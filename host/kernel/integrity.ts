import { fail } from "../base/errno.js";
import { ask } from "../base/journal.js";
import type { Inode } from "../fs/inode.js";

/** For each pinned file: its SHA-256 in hex, and the last version of its contents that was seen to match. */
const pins = new WeakMap<Inode, { readonly digest: string; matched: number }>();

export async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** From now on the file runs only while its contents have this digest, as they do now. */
export function pinContents(file: Inode, digest: string): void {
  pins.set(file, { digest, matched: file.version });
}

export function checkIntegrity(file: Inode): void {
  const pin = pins.get(file);
  if (!pin || pin.matched === file.version) return;
  const digest = ask(`digest ${file.number} ${file.version}`, () => sha256(file.contents(Infinity)));
  if (digest !== pin.digest) fail("EINTEGRITY", "it no longer has the SHA-256 digest that it was installed with");
  pin.matched = file.version;
}
