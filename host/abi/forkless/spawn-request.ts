// The arguments of proc_spawn. docs/calls.md has the layouts.
import { Failure, fail } from "../../base/errno.js";
import { StringList } from "../../base/string-list.js";
import { MAX_PATH } from "../../fs/lookup.js";
import { MAX_ARGUMENT_BYTES } from "../../kernel/exec.js";
import {
  type FileAction,
  POSIX_SPAWN_REPORT_ERRORS,
  type SpawnAttributes,
  type SpawnRequest,
} from "../../kernel/launch.js";
import type { GuestMemory } from "../memory.js";

const ACTION_KINDS = ["open", "close", "dup2", "chdir", "fchdir", "closefrom", "tcsetpgrp"] as const;
const ACTION_SIZE = 20;
const MOST_ACTIONS = 8192;
const LONGEST_SEARCH_PATH = 32768;
const KNOWN_FLAGS = 0xff | POSIX_SPAWN_REPORT_ERRORS;

type Pointers = Readonly<Record<"path" | "search" | "argv" | "envp" | "attributes" | "actions" | "count", number>>;

export function readSpawnRequest(memory: GuestMemory, pointers: Pointers): SpawnRequest {
  const attributes = pointers.attributes === 0 ? undefined : readAttributes(memory, pointers.attributes);
  if (pointers.count >>> 0 > MOST_ACTIONS) fail("ENOMEM");
  const actions: FileAction[] = [];
  while (actions.length < pointers.count)
    actions.push(readAction(memory, pointers.actions + actions.length * ACTION_SIZE));
  try {
    return {
      path: memory.cString(pointers.path, MAX_PATH),
      searchPath: pointers.search === 0 ? undefined : memory.cString(pointers.search, LONGEST_SEARCH_PATH),
      argv: memory.stringList(pointers.argv, MAX_ARGUMENT_BYTES),
      envp: memory.stringList(pointers.envp, MAX_ARGUMENT_BYTES),
      attributes,
      actions,
    };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // These belong to the exec, so a bad address among them is the child's failure.
    const nothing = StringList.of([]);
    return { path: "?", searchPath: undefined, argv: nothing, envp: nothing, attributes, actions, unreadable: error };
  }
}

function readAttributes(memory: GuestMemory, at: number): SpawnAttributes {
  const flags = memory.u32(at);
  if (flags & ~KNOWN_FLAGS) fail("EINVAL");
  return {
    flags,
    group: memory.i32(at + 4),
    policy: memory.i32(at + 8),
    priority: memory.i32(at + 12),
    mask: memory.u64(at + 16),
    defaults: memory.u64(at + 24),
  };
}

function readAction(memory: GuestMemory, at: number): FileAction {
  const kind = ACTION_KINDS[memory.u32(at)] ?? fail("EINVAL");
  const fd = memory.i32(at + 4);
  if (kind === "dup2") return { kind, fd, target: memory.i32(at + 8) };
  if (kind !== "open" && kind !== "chdir") return { kind, fd };
  const path = memory.cString(memory.u32(at + 16), MAX_PATH);
  return kind === "chdir" ? { kind, path } : { kind, fd, path, flags: memory.i32(at + 8), mode: memory.u32(at + 12) };
}
