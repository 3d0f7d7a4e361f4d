// The table of calls is the one source: the guests' declarations and the manual have to agree with it.

import { expect, test } from "vitest";
import { CALLS } from "../../dist/abi/table.js";
import { ERRNO } from "../../dist/base/errno.js";
import { pageText } from "../support/manual.ts";

const callsOf = (wanted) => CALLS.filter(({ module }) => module === wanted);
const widthsOf = ({ name, parameters }) => [name, parameters.map(({ kind }) => (kind === "i64" ? 64 : 32))];

function declaredIn(path, declaration, isWide) {
  return [...pageText(path).matchAll(declaration)].map(([, name, list]) => {
    const parameters = list.split(",").filter((text) => !/^\s*(void)?$/.test(text));
    return [name, parameters.map((text) => (isWide.test(text) ? 64 : 32))];
  });
}

const inAssemblyScript = (module) =>
  declaredIn(`assembly/sys/${module}.ts`, /declare function (\w+)\(([^)]*)\)/g, /: [iu]64/);

test.each([
  ["AssemblyScript", "wasi_snapshot_preview1", inAssemblyScript("wasi_snapshot_preview1")],
  ["AssemblyScript", "forkless_v1", inAssemblyScript("forkless_v1")],
  ["C", "forkless_v1", declaredIn("libc/src/kernel.h", /KERNEL\((?!name)(\w+)\)\(([^)]*)\)/g, /int64_t [^*]*$/)],
])("what %s declares of %s is in the table", (_language, module, declared) => {
  expect(declared.length).toBeGreaterThan(10);
  expect(Object.fromEntries(callsOf(module).map(widthsOf))).toMatchObject(Object.fromEntries(declared));
});

test("the library's errno values are the kernel's", () => {
  const constants = [...pageText("assembly/posix/errno.ts").matchAll(/const (E[A-Z0-9]+) = (\d+);/g)];
  const { SUCCESS, ...errors } = ERRNO;
  expect(Object.fromEntries(constants.map(([, name, value]) => [name, Number(value)]))).toEqual(errors);
});

test("docs/calls.md has every call, with its parameters and its limit", () => {
  const lines = pageText("docs/calls.md").split("\n");
  for (const { module, name, parameters, partial, unsupported } of CALLS) {
    const list = parameters.map(({ name, kind }) => (kind === "i64" ? `${name}: i64` : name)).join(", ");
    const spelling = module === "forkless_v1" ? `\`${name}(${list})\`` : `\`${name}\``;
    expect(
      lines.find((line) => line.includes(spelling)),
      spelling,
    ).toContain(partial ?? unsupported ?? name);
  }
});
