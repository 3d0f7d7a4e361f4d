// The types that every entry point exports.
export type { FileHandle, FileStatus, FileSystem } from "../fs/file-system.js";
export type { Board } from "./board.js";
export type {
  BoardEvents,
  BootOptions,
  DefinedProcess,
  LoadOptions,
  Plugin,
  ProcessEntry,
  Result,
  RunOptions,
  SpawnOptions,
  Status,
  Subprocess,
} from "./types.js";
