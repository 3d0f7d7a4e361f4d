// The few things that are asked of the origin private file system. They all work on a page as well as in a worker.
import { messageOf, systemError } from "../../base/errno.js";

const isNamed = (error: unknown, name: string): boolean => (error as Error | undefined)?.name === name;

export function isOutOfSpace(error: unknown): boolean {
  return (error as { code?: unknown } | undefined)?.code === "ENOSPC";
}

export class Folder {
  private readonly handle: FileSystemDirectoryHandle;

  private constructor(handle: FileSystemDirectoryHandle) {
    this.handle = handle;
  }

  static async root(): Promise<Folder> {
    return new Folder(await navigator.storage.getDirectory());
  }

  /** Makes it if need be. */
  async folder(name: string): Promise<Folder> {
    return new Folder(await this.attempt(name, this.handle.getDirectoryHandle(name, { create: true })));
  }

  async names(): Promise<string[]> {
    const names: string[] = [];
    for await (const name of this.handle.keys()) names.push(name);
    return names;
  }

  /** Returns undefined if there is no such file. */
  read(name: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const reading = this.handle
      .getFileHandle(name)
      .then(async (file) => new Uint8Array(await (await file.getFile()).arrayBuffer()));
    return this.attempt(name, unlessMissing(reading));
  }

  /** Whenever the page may be closed, the file has all of `contents` or none. A new one is empty until then. */
  write(name: string, contents: string | Uint8Array<ArrayBuffer>): Promise<void> {
    return this.attempt(
      name,
      this.replace(name, (stream) => stream.write(contents)),
    );
  }

  /** Makes a file that takes up `size` bytes of the quota. */
  allocate(name: string, size: number): Promise<void> {
    return this.attempt(
      name,
      this.replace(name, (stream) => stream.truncate(size)),
    );
  }

  async sizeOf(name: string): Promise<number> {
    const asking = this.handle.getFileHandle(name).then((file) => file.getFile());
    return (await this.attempt(name, unlessMissing(asking)))?.size ?? 0;
  }

  /** A file that will not go is only wasted space, and the next mount tries again. */
  async discard(names: readonly string[]): Promise<void> {
    await Promise.allSettled(names.map((name) => this.handle.removeEntry(name)));
  }

  private async replace(name: string, fill: (stream: FileSystemWritableFileStream) => Promise<void>): Promise<void> {
    const stream = await (await this.handle.getFileHandle(name, { create: true })).createWritable();
    try {
      await fill(stream);
      await stream.close();
    } catch (error) {
      await stream.abort().catch(() => {});
      throw error;
    }
  }

  private attempt<T>(name: string, work: Promise<T>): Promise<T> {
    return work.catch((error) => {
      if (isNamed(error, "QuotaExceededError"))
        throw systemError("ENOSPC", name, "the site's storage quota is used up");
      throw new Error(`${this.handle.name}/${name}: ${messageOf(error)}`, { cause: error });
    });
  }
}

function unlessMissing<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error) => (isNamed(error, "NotFoundError") ? undefined : Promise.reject(error)));
}
