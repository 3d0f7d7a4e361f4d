// "forkless/browser": a folder that outlives the page, kept in the origin private file system.
import * as check from "../board/options.js";
import type { FileSystem } from "../fs/file-system.js";
import { OpfsFiles } from "./opfs/files.js";

const storeName = check.rule("a string of 1 to 64 characters", (name) => {
  return typeof name === "string" && /^\P{Surrogate}{1,64}$/u.test(name);
});

/** Each name is a separate tree, which one board at a time can mount. */
export function opfsDirectory(name = "default"): FileSystem {
  storeName(name, "name");
  return new OpfsFiles(`forkless-${encodeURIComponent(name)}`);
}
