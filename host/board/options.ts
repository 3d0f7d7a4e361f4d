// Checks on what the embedder passes in. Each error names the option, and says what it should have been.
import { ENGINE_NAMES } from "../engine/executable.js";
import { isSignal, signalNumber } from "../kernel/signal-numbers.js";

export type Check = (value: unknown, name: string) => void;

export function reject(name: string, expected: string, value: unknown): never {
  const shown =
    typeof value === "string"
      ? JSON.stringify(value)
      : typeof value === "object" && value
        ? describeObject(value)
        : String(value);
  throw new TypeError(`${name} must be ${expected}, not ${shown}`);
}

function describeObject(value: object): string {
  return Array.isArray(value) ? "an array" : `an object (${value.constructor?.name ?? "no prototype"})`;
}

export function rule(expected: string, holds: (value: unknown) => boolean): Check {
  return (value, name) => holds(value) || reject(name, expected, value);
}

const isPlainObject = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);
const anObject = rule("an object", isPlainObject);

export function integer(least: number, most: number): Check {
  return rule(
    `an integer from ${least} to ${most}`,
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
  );
}

function oneOf(...choices: string[]): Check {
  return rule(`one of ${choices.map((choice) => `"${choice}"`).join(", ")}`, (value) =>
    choices.includes(value as string),
  );
}

/** An object that may have only these fields. */
export function fields(checks: Readonly<Record<string, Check>>, required: readonly string[] = []): Check {
  return (value, name) => {
    anObject(value, name);
    const given = value as Record<string, unknown>;
    const prefix = name === "options" ? "" : `${name}.`;
    for (const key of new Set([...Object.keys(given), ...required])) {
      if (!Object.hasOwn(checks, key))
        throw new TypeError(`${prefix}${key} is not an option; there are ${Object.keys(checks).join(", ")}`);
      if (given[key] !== undefined || required.includes(key)) checks[key]?.(given[key], prefix + key);
    }
  };
}

function record(checkKey: Check, checkValue: Check): Check {
  return (value, name) => {
    anObject(value, name);
    for (const [key, item] of Object.entries(value as object)) {
      checkKey(key, `each key of ${name}`);
      checkValue(item, `${name}[${JSON.stringify(key)}]`);
    }
  };
}

const isText = (value: unknown): value is string => typeof value === "string" && !value.includes("\0");
const isContents = (value: unknown): boolean => typeof value === "string" || value instanceof Uint8Array;

export const text = rule("a string with no NUL in it", isText);
export const path = rule("a path: a string that is not empty and has no NUL", (value) => isText(value) && value !== "");
export const contents = rule("a string or a Uint8Array", isContents);
export const aFunction = rule("a function", (value) => typeof value === "function");
export const boolean = rule("true or false", (value) => typeof value === "boolean");
export const mode = integer(0, 0o7777);
export const id = integer(0, 2 ** 32 - 2);
export const terminalSide = integer(0, 65535);
const amount = rule(
  "a whole number above 0, or Infinity",
  (value) => value === Infinity || (Number.isInteger(value) && Number(value) > 0),
);
const engine = oneOf("auto", ...ENGINE_NAMES);

const env = record(
  rule('a name with no "=" in it', (key) => isText(key) && /^[^=]+$/.test(key)),
  (value, name) => value === undefined || text(value, name),
);

export const argumentList: Check = (value, name) => {
  if (!Array.isArray(value)) reject(name, "an array of strings", value);
  for (const [index, item] of value.entries()) text(item, `${name}[${index}]`);
};

const fileSystem = rule("a file system, such as hostDirectory() returns", (value) => {
  return (
    isPlainObject(value) &&
    ["stat", "list", "open"].every((method) => typeof Reflect.get(value as object, method) === "function")
  );
});

const fileWithMode = fields({ data: contents, mode }, ["data"]);

export const bootOptions = fields({
  files: record(path, (value, name) =>
    (isPlainObject(value) && !isContents(value) ? fileWithMode : contents)(value, name),
  ),
  mounts: record(
    rule("an absolute path", (key) => isText(key) && key.startsWith("/")),
    fileSystem,
  ),
  limits: fields({ memory: amount, processes: amount, openFiles: amount, storage: amount }),
  env,
  engine,
  spawnErrors: oneOf("exit127", "errno"),
  deterministic: fields({ seed: integer(0, Number.MAX_SAFE_INTEGER) }, ["seed"]),
});

const commonChecks = {
  cwd: path,
  env,
  uid: id,
  gid: id,
  timeout: rule("a number of milliseconds above 0", (value) => typeof value === "number" && value > 0),
  signal: rule("an AbortSignal", (value) => value instanceof AbortSignal),
  engine,
};

const runChecks = {
  ...commonChecks,
  input: rule(
    "a string, a Uint8Array or a ReadableStream",
    (value) => isContents(value) || value instanceof ReadableStream,
  ),
  maxOutput: (value: unknown, name: string) => value === 0 || amount(value, name),
  encoding: oneOf("utf8", "bytes"),
};

export const runOptions = fields(runChecks);
export const spawnOptions = fields({
  ...runChecks,
  terminal: fields({ cols: terminalSide, rows: terminalSide }, ["cols", "rows"]),
});
export const loadOptions = fields({ ...commonChecks, imports: record(text, record(text, aFunction)) });
export const installOptions = fields({
  mode,
  sha256: rule("64 hexadecimal digits", (value) => typeof value === "string" && /^[0-9a-f]{64}$/i.test(value)),
});

export function toSignal(signal: unknown): number {
  const number = typeof signal === "string" ? signalNumber(signal) : signal;
  if (typeof number === "number" && (number === 0 || isSignal(number))) return number;
  return reject("signal", 'a name such as "SIGTERM", or a number from 0 to 64', signal);
}
