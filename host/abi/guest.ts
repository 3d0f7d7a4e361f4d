import { fail } from "../base/errno.js";
import type { StringList } from "../base/string-list.js";
import type { Inode } from "../fs/inode.js";
import { asDirectory, MAX_PATH, type Path, resolve } from "../fs/lookup.js";
import type { OpenFile } from "../fs/open-file.js";
import type { Process } from "../kernel/process.js";
import type { GuestMemory } from "./memory.js";
import { WasiDescriptors } from "./wasi/descriptors.js";

/**
 * What a guest expects of the board. A native one was built for it. The rest know only WASI, and so need preopened
 * folders: Go's runtime and the libc of `wasi_unstable` each in their own way.
 */
export type Dialect = "native" | "wasi" | "go" | "unstable";

export const AT_FDCWD = -100;

/** Says that the child of vfork is done with the image, and where in it the parent goes on. */
export interface Recall {
  readonly pid: number;
  readonly ticket: bigint;
  readonly stack: number;
}

/** One running Wasm instance, as its calls see it. */
export class Guest {
  /** Only vfork changes it. */
  process: Process;
  readonly memory: GuestMemory;
  readonly dialect: Dialect;
  /** Whether it imports any call that needs a folder. One that does not is given no preopens. */
  readonly usesFolders: boolean;
  /** Which of the programs in its binary it is. */
  readonly entry: number;
  /** Its image has been released, by an exit, an exec or a kill. */
  gone = false;
  /** A call is blocked, and will be made again. */
  midCall = false;
  /** Until sig_next has told it this, it is running the code of a child that is no more, and its calls are refused. */
  recall: Recall | undefined;
  /** Whether its preopens are in place. */
  prepared: boolean;
  /** The environment that it sees, if that is not quite the process's. */
  environment: StringList | undefined;
  private wasiDescriptors: WasiDescriptors | undefined;

  constructor(process: Process, memory: GuestMemory, dialect: Dialect, usesFolders: boolean, entry: number) {
    this.process = process;
    this.memory = memory;
    this.dialect = dialect;
    this.usesFolders = usesFolders;
    this.entry = entry;
    this.prepared = dialect === "native";
  }

  get wasi(): WasiDescriptors {
    this.wasiDescriptors ??= new WasiDescriptors();
    return this.wasiDescriptors;
  }

  /** The file behind a descriptor that has these WASI rights. */
  file(fd: number, rights = 0): OpenFile {
    const descriptor = this.process.descriptors.get(fd);
    this.wasiDescriptors?.check(descriptor, rights);
    return descriptor.file;
  }

  /** A path argument of a WASI call. */
  wasiPath(fd: number, rights: number, pointer: number, length: number): Path {
    const text = this.memory.string(pointer, length, MAX_PATH);
    if (text.includes("\0")) fail("EINVAL");
    if (this.dialect === "native") return this.pathFrom(fd, text);
    const from = asDirectory(this.file(fd, rights).inode);
    // A preopen stands for a prefix of the board's tree. Any other folder is a capability, as WASI intends.
    const confined = this.wasi.preopenName(this.process.descriptors.get(fd)) === undefined;
    if (confined && text.startsWith("/")) fail("ENOTCAPABLE");
    return { text, from, confined };
  }

  /** A path argument of a forkless_v1 call. */
  path(fd: number, pointer: number): Path {
    return this.pathFrom(fd, this.memory.cString(pointer, MAX_PATH));
  }

  /** The file that a path names or, if the pointer is null, the one that `fd` has open. */
  inode(fd: number, pointer: number, follow: boolean): Inode {
    return pointer === 0 ? this.file(fd).stat() : resolve(this.process, this.path(fd, pointer), follow);
  }

  private pathFrom(fd: number, text: string): Path {
    return fd === AT_FDCWD || text.startsWith("/") ? { text } : { text, from: asDirectory(this.file(fd).inode) };
  }
}
