// With no fork, a subshell is a new shell that is sent a snapshot. None of that may show.

import { describe, expect, test } from "vitest";
import { ENGINES, testBoard } from "../support/board.ts";
import { sameAsLinux } from "../support/linux.ts";

const inEachKind = (setUp, command) =>
  `${setUp}; (${command}; :); ${setUp}; echo "$(${command}; :)"; ${setUp}; { ${command}; } | cat; ${setUp}; { ${command}; } & wait`;

describe("a subshell has its parent's", () => {
  sameAsLinux([
    inEachKind('f() { case $1 in a|b) echo "f $*" ;; *) echo no ;; esac; }', "f a 'b c'"),
    inEachKind("set -- 'a b' '' c", 'printf "<%s>" "$1" "$#" "$@" "$0"'),
    inEachKind("(exit 7)", "echo $?"),
    inEachKind("a=1; export b=2; unset c; IFS=:; d=x:y", "echo $a ${c-unset} $d; sh -c 'echo $a$b'"),
    inEachKind("pid=$$; true & job=$!; wait", "[ $$ = $pid ] && [ $! = $job ] && echo same"),
    inEachKind("set -fu", "echo * ${nothing}"),
    inEachKind("umask 027; mkdir -p d; exec 3>&1", "umask; echo three >&3"),
    "readonly r=1; (r=2); echo $?",
    "set -e; (false; echo no) || echo tested; x=$(false; echo no); echo unreached",
    "f() { cat <<E\n$1 $(echo in)\nE\n}; (f a); echo $(f b); x=$(cat <<'E'\n$a )\nE\n); echo \"$x\"",
    "alias hi='echo hello'\n(eval hi); echo $(eval hi)",
    "f() { local v=inner; (echo $v; return 3); echo $?; }; v=outer; f",
    "trap 'echo trapped' EXIT; trap '' USR1; (sh -c 'kill -USR1 $$; echo alive'); echo end",
  ]);
});

describe("nothing leaks out of a subshell", () => {
  sameAsLinux([
    "a=1; (a=2; f() { :; }; cd /; set -- x); echo $a $# $(echo ${b=2}) $b $(echo $((c=3))) $c; command -v f; ls",
    "echo ${a=1} | cat; echo a | read b; echo $a$b.",
  ]);
});

describe.each(ENGINES)("%s", (engine) => {
  const sh = async (script, options) => (await testBoard({ engine })).run("sh", ["-c", script], options);

  test("pipefail holds inside a subshell", async () => {
    const { stdout } = await sh("set -o pipefail; (false | true; echo $?); echo $( (exit 3) | cat; echo $?)");
    expect(stdout).toBe("1\n3\n");
  });

  test("a variable larger than the argument limit reaches a subshell, and a function can pipe it", async () => {
    const script = `big=$(head -c 3000000 /dev/zero | tr '\\0' x); (echo \${#big}; :)
      f() { printf %s "$big"; }; f | wc -c; echo "$big" | wc -c; /bin/echo "$big"; echo $?`;
    expect(await sh(script)).toMatchObject({
      stdout: "3000000\n3000000\n3000001\n126\n",
      stderr: expect.stringMatching(/too long/),
    });
  });

  test("all 256 byte values pass through head -c, a pipe and a redirection", async () => {
    const input = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    expect((await sh("head -c 256 | cat >f; cat f", { input, encoding: "bytes" })).stdout).toEqual(input);
  });

  test("yes | head -n 1 ends", async () => {
    expect(await sh("yes | head -n 1")).toMatchObject({ stdout: "y\n", stderr: "", exitCode: 0 });
  });

  test.each(["f", "if :; then for i in 1; do case a in a) f; esac; done; fi", "eval f", "{ { f; } && :; } >&1 || :"])(
    "endless recursion through %s ends with a message",
    async (body) => {
      expect(await sh(`f() { ${body}; }; f`)).toMatchObject({ exitCode: 2, stderr: "sh: line 1: nested too deeply\n" });
    },
  );
});
