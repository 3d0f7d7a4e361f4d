// What a mount has to provide. docs/mounts.md is its manual.

type Answer<T> = T | Promise<T>;

export interface FileStatus {
  readonly kind: "file" | "directory" | "symlink";
  readonly size: number;
  /** Permission bits. The default is 0o755 for a directory and 0o644 for a file. */
  readonly mode?: number | undefined;
  /** Nanoseconds since the epoch. */
  readonly modified?: bigint | undefined;
  readonly accessed?: bigint | undefined;
  readonly changed?: bigint | undefined;
  /** A number that tells the file from every other, whatever its names. */
  readonly id?: number | undefined;
  readonly links?: number | undefined;
}

export interface FileHandle {
  /** At most `length` bytes. None means the end of the file. */
  read(length: number, position: number): Answer<Uint8Array>;
  /** Returns how many were written. `bytes` is the handle's to keep. */
  write(bytes: Uint8Array, position: number): Answer<number>;
  truncate(size: number): Answer<void>;
  /** The status of the open file, even if it has lost its name. */
  stat(): Answer<FileStatus>;
  sync?(): Answer<void>;
  close?(): Answer<void>;
}

/**
 * A tree of files, by path. A path starts with "/" at the mount's own top, and has no `.`, `..` or symlink before its
 * last name: the kernel resolves those, and checks permissions. Nothing here follows a symlink. A method may return a
 * promise, and fails by throwing an error whose `code` is an errno's name. Without an optional method, that is EPERM.
 */
export interface FileSystem {
  readonly readOnly?: boolean | undefined;
  /** Whether set-user-ID and set-group-ID bits are ignored. The default is true. */
  readonly nosuid?: boolean | undefined;
  /** Returns undefined if there is no such entry. */
  stat(path: string): Answer<FileStatus | undefined>;
  list(path: string): Answer<readonly string[]>;
  open(path: string, access: { readonly read: boolean; readonly write: boolean }): Answer<FileHandle>;
  createFile?(path: string, mode: number): Answer<void>;
  createDirectory?(path: string, mode: number): Answer<void>;
  removeFile?(path: string): Answer<void>;
  removeDirectory?(path: string): Answer<void>;
  /** Replaces whatever is at `to`. */
  rename?(from: string, to: string): Answer<void>;
  symlink?(target: string, path: string): Answer<void>;
  readlink?(path: string): Answer<string>;
  link?(existing: string, path: string): Answer<void>;
  chmod?(path: string, mode: number): Answer<void>;
  setTimes?(path: string, accessed: bigint, modified: bigint): Answer<void>;
  /** fsync on a directory. Without this, as without a handle's `sync`, there is nothing to wait for. */
  syncDirectory?(path: string): Answer<void>;
  /** Called when the board boots, and when it has shut down. */
  mount?(): Answer<void>;
  unmount?(): Answer<void>;
}
