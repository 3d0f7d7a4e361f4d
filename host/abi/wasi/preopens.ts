// WASI has no root and no working directory, only folders that are open before the program starts.
import type { ByteString } from "../../base/bytes.js";
import { Failure } from "../../base/errno.js";
import { StringList } from "../../base/string-list.js";
import { O_RDONLY } from "../../fs/flags.js";
import { Directory } from "../../fs/inode.js";
import { pathOf, resolve } from "../../fs/lookup.js";
import { OpenDirectory } from "../../fs/open-file.js";
import type { Process } from "../../kernel/process.js";
import type { Guest } from "../guest.js";

type Preopen = readonly [name: ByteString, directory: Directory];

const MOST_TOP_FOLDERS = 64;

export function openPreopens(guest: Guest): void {
  const { process, wasi } = guest;
  const { descriptors, kernel } = process;
  const preopens = guest.usesFolders ? choosePreopens(guest) : [];
  process.journal.clear();
  guest.prepared = true;
  guest.environment = environmentFor(guest);
  let fd = 3;
  for (const [name, directory] of preopens) {
    while (descriptors.find(fd)) fd++;
    const descriptor = { file: kernel.count(new OpenDirectory(directory, O_RDONLY)), closeOnExec: true };
    descriptors.put(fd, descriptor);
    wasi.update(descriptor, { preopen: name });
    wasi.preopensEnd = fd + 1;
  }
}

function choosePreopens({ process, dialect }: Guest): Preopen[] {
  const { root, cwd } = process;
  if (dialect === "go") return [["/", root]];
  // wasi-libc takes "/" and "." for the same prefix, and the later one wins. Absolute paths then need longer ones.
  return [...(cwd === root ? [] : topFolders(process)), ["/", root], [".", cwd]];
}

function topFolders(process: Process): Preopen[] {
  const folders: Preopen[] = [];
  for (const name of unlessRefused(() => process.root.childNames()) ?? []) {
    const inode = unlessRefused(() => resolve(process, { text: `/${name}` }));
    if (inode instanceof Directory && folders.push([`/${name}`, inode]) === MOST_TOP_FOLDERS) break;
  }
  return folders;
}

function unlessRefused<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** Go takes its working directory from PWD, and the libc of wasi_unstable exits on an empty environment. */
function environmentFor({ process, dialect }: Guest): StringList | undefined {
  if (dialect !== "go" && (dialect !== "unstable" || process.envp.count > 0)) return undefined;
  const others = process.envp.toArray().filter((entry) => !entry.startsWith("PWD="));
  return StringList.of([...others, `PWD=${pathOf(process.cwd, process.root) ?? "/"}`]);
}
