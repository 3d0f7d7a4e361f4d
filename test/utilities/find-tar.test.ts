import { spawnSync } from "node:child_process";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { testBoard } from "../support/board.ts";
import { isLinux, runOnBoard, runOnLinux, sameAsLinux } from "../support/linux.ts";
import { LISTING, onTree } from "./trees.ts";

const raw = String.raw;
const finds = (...lists) => onTree(lists.map((list) => `find ${list} | sort; echo`).join("; "));

describe("find", () =>
  sameAsLinux([
    finds("", "d/ f", "-maxdepth 1 -mindepth 1", "-L . -type f", "-H dl", "no"),
    finds("-name '[d-f]'", "-iname G", "-path './d/*'", "-lname 'n*'", raw`-regex '.*/\(e\|g\)'`),
    finds("-type l,d", "-xtype l", "-empty", "-type f -size +1", "-size 6c", "-type f -perm 644", "-type f -perm /111"),
    finds("-type f -newer f", "-mtime +1", "-type f ! -newermt 1970-01-02T12:00", "-L . -samefile f"),
    finds(
      "-name d -prune -o -print",
      raw`\( -name f -o -name g \) -not -path '*d*'`,
      "-name f -print , -name g -print",
    ),
    finds(raw`-type f -printf '%p %P %f %h %d %s %m %M %y\n'`, raw`f -printf '%TY-%Tm %T@ %-4s|\n'`),
    finds(raw`-type f -exec echo x{}x \;`, raw`-name g -execdir cat {} \;`, raw`-exec test -s {} \; -type f -print`),
    `: >${"n".repeat(200)}; find n* -exec echo {}{}{} \\;`,
    onTree("find f d/g -exec echo {} +; find f -print0; find d/e f -print -quit; find f -exec false {} +"),
    onTree(`find d -depth | tail -n 1; find d -name e -o -name g -delete; ${LISTING}`),
    "for e in -name '( -true' '-true -o' '-type q' '-exec echo' '-size x'; do find $e; echo $?; done",
  ]));

describe("tar", () => {
  const into = (flags) => `mkdir x; tar xf a.tar -C x ${flags}; echo $?; cd x; ${LISTING}`;
  sameAsLinux(
    [
      "tar cf a.tar --sort=name d f l; tar tf a.tar; tar xOf a.tar f",
      "tar c --owner=me:1 --group=us:2 --mtime=@0 --sort=name d f l | tar tv",
      "tar c --owner=me:1 --group=us:2 --mtime=@0 --sort=name d f l | cksum",
      `ln f hard; tar czf a.tar d f hard l; ${into("")}; stat -c %Y f`,
      `tar cf a.tar --exclude=g -h dl l; ${into("--strip-components=1")}`,
      `tar cf a.tar d f; ${into("d/g missing")}`,
      "tar cf a.tar f; echo new >f; tar xkf a.tar; echo $?; cat f",
      "tar cf a.tar d; head -c 2000 a.tar | tar t >/dev/null; echo $?; seq 500 | tar t",
    ].map(onTree),
  );

  const LONG = `${"n".repeat(90)}/${"é".repeat(90)}`;
  const make = (flags) => `mkdir -p ${LONG}; seq 50000 >${LONG}/f; ln -s ${LONG}/f l; tar cz ${flags} --sort=name n* l`;

  test.runIf(isLinux).each(["--format=gnu", "--format=pax"])("archives go to and from Linux with %s", async (flags) => {
    const ours = Buffer.from((await runOnBoard(make(flags))).stdout, "latin1");
    const theirs = Buffer.from(runOnLinux(make(flags)).stdout, "latin1");
    const names = (archive) =>
      spawnSync("tar", ["t", "--quoting-style=literal"], { input: gunzipSync(archive) }).stdout;
    expect(names(ours).toString()).toBe(names(theirs).toString());
    const { stdout } = await (await testBoard()).sh({ input: theirs })`tar xz && tail -n 1 l`;
    expect(stdout).toBe("50000\n");
  });

  test("a member cannot be written outside the folder, by .. or through a link", async () => {
    const { stdout } = await runOnBoard(`mkdir -p in out; echo new >f; ln -s .. up
      tar cPf dots.tar --transform='s,^,../,' f; tar cf link.tar up --transform='s,^f,up/f,' f; echo old >f
      tar xf dots.tar -C out; tar xf link.tar -C out; cat f`);
    expect(stdout).toBe("old\n");
  });
});
