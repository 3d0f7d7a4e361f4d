import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildGuest, ENGINES, testBoard } from "../support/board.ts";
import { propertyRuns } from "../support/property.ts";

const guest = await buildGuest("test/kernel/guests/file-actions.ts");
const FILES = { a: "abcdefghij", b: "0123456789" };
const O_CLOEXEC = 0o2000000;

const fd = fc.nat(9);
const often = (arbitrary) => ({ arbitrary, weight: 4 });
const path = fc.oneof(often(fc.constantFrom("a", "b")), fc.constantFrom("b", "missing"));
const action = fc.oneof(
  often(fc.tuple(fc.constant("open"), fd, path, fc.constantFrom(0, O_CLOEXEC))),
  often(fc.tuple(fc.constant("dup2"), fc.nat(5), fd)),
  fc.tuple(fc.constant("close"), fd),
  fc.tuple(fc.constant("closefrom"), fd),
);

/** What the child reports, or 127. */
function model(actions) {
  const open = (path, flags) => ({ description: { path, offset: 0 }, closeOnExec: flags === O_CLOEXEC });
  const table = Array.from({ length: 10 }, (_, fd) => (fd < 5 ? open("a", fd === 4 ? O_CLOEXEC : 0) : undefined));
  for (const [kind, fd, operand, flags] of actions) {
    if (operand === "missing" || (kind === "dup2" && !table[fd])) return 127;
    if (kind === "open") table[fd] = open(operand, flags);
    else if (kind === "dup2") table[operand] = { ...table[fd], closeOnExec: false };
    else table.fill(undefined, fd, kind === "close" ? fd + 1 : undefined);
  }
  const nextByte = ({ description }) => FILES[description.path][description.offset++];
  return table.map((entry) => (entry && !entry.closeOnExec ? nextByte(entry) : "-")).join("");
}

describe.each(ENGINES)("%s", (engine) => {
  test("any sequence of file actions leaves the table that a plain model predicts", async () => {
    const board = await testBoard({ engine, files: FILES });
    await board.install("file-actions", guest);
    const property = fc.asyncProperty(fc.array(action, { maxLength: 10 }), async (actions) => {
      const { exitCode } = await board.run("file-actions", actions.map(String));
      expect(exitCode === 0 ? await board.fs.readFile("report", "utf8") : exitCode).toBe(model(actions));
    });
    await fc.assert(property, propertyRuns(300));
  });
});
