// The options that describe a board.

import { basename, posix, resolve } from "node:path";
import type { Engine } from "../board/types.js";
import type { FileSystem } from "../fs/file-system.js";
import { hostDirectory } from "../node/host-directory.js";
import { UsageError } from "./usage-error.js";

export interface Settings {
  readonly mounts: Record<string, FileSystem>;
  readonly env: Record<string, string | undefined>;
  /** Host paths, by the name that each is to have. */
  readonly programs: Map<string, string>;
  cwd?: string;
  timeout?: number;
  memory?: number;
  engine?: Engine;
  seed?: number;
  trace?: boolean;
  script?: string;
}

/** Where `--dir .` appears. A relative folder goes below it, so that the same relative path names it on both sides. */
const WORKING_DIRECTORY = "/work";
const TIME_UNITS = { ms: 1, "": 1000, s: 1000, m: 60_000, h: 3_600_000 };
const SIZE_UNITS = { "": 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

const OPTIONS: Readonly<Record<string, (settings: Settings, value: string) => void>> = {
  "--dir": (settings, value) => addMount(settings, value, false),
  "--ro-dir": (settings, value) => addMount(settings, value, true),
  "--env": ({ env }, value) => {
    const [name = "", text = process.env[name]] = value.split(/=(.*)/s);
    env[name] = text;
  },
  "--install": ({ programs }, value) => {
    const [, name, path = ""] = value.match(/^(?:([^=/]+)=)?(.*)$/s) ?? [];
    programs.set(name ?? basename(path, ".wasm"), path);
  },
  "--timeout": (settings, value) => {
    settings.timeout = quantity(value, TIME_UNITS) ?? refuse("--timeout", "a duration such as 500ms or 2s", value);
  },
  "--memory": (settings, value) => {
    const bytes = quantity(value.replace(/i?b$/i, ""), SIZE_UNITS);
    settings.memory = Math.ceil(bytes ?? refuse("--memory", "a size such as 64M", value));
  },
  "--engine": (settings, value) => {
    settings.engine = value as Engine;
  },
  "--seed": (settings, value) => {
    settings.seed = /^\d+$/.test(value) ? Number(value) : refuse("--seed", "a whole number", value);
  },
  "-c": (settings, value) => {
    settings.script = value;
  },
};

/** Options end at the first operand, since what follows that is the guest's. */
export function parseSettings(args: readonly string[]): { settings: Settings; operands: string[] } {
  const settings: Settings = { mounts: {}, env: {}, programs: new Map() };
  const words = [...args];
  while (words[0]?.startsWith("-")) {
    const [name = "", attached] = (words.shift() as string).split(/=(.*)/s);
    if (name === "--") break;
    if (name === "--trace") {
      settings.trace = true;
      continue;
    }
    if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`${name} is not an option`);
    const value = attached ?? words.shift();
    if (value === undefined) throw new UsageError(`${name} needs a value`);
    OPTIONS[name]?.(settings, value);
  }
  return { settings, operands: words };
}

function addMount(settings: Settings, value: string, readOnly: boolean): void {
  const [host = "", guest = host.replaceAll("\\", "/")] = value.split(/::(.*)/s);
  if (host === "" || guest === "") refuse(readOnly ? "--ro-dir" : "--dir", "HOST or HOST::GUEST", value);
  settings.mounts[posix.resolve(WORKING_DIRECTORY, guest)] = hostDirectory(resolve(host), { readOnly });
  if (!guest.startsWith("/") && !posix.normalize(guest).startsWith("..")) settings.cwd = WORKING_DIRECTORY;
}

function quantity(text: string, units: Readonly<Record<string, number>>): number | undefined {
  const [, number, unit = ""] = text.toLowerCase().match(/^(\d+\.?\d*|\.\d+)([a-z]*)$/) ?? [];
  const amount = Number(number) * Number(units[unit]);
  return amount > 0 ? amount : undefined;
}

function refuse(option: string, expected: string, value: string): never {
  throw new UsageError(`${option} takes ${expected}, not "${value}"`);
}
