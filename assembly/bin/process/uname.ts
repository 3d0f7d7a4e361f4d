import { Reader, stdout } from "forkless";
import { parseOptions } from "../../lib/options";

const HELP = `usage: uname [-amnoprsvi]
Print facts about the system, in the order below. The default is -s.

  -s, --kernel-name        the kernel's name
  -n, --nodename           the board's name, from /etc/hostname if there is one
  -r, --kernel-release     the release of its interface
  -v, --kernel-version     the name of that interface
  -m, --machine            the machine; -p and -i give the same
  -o, --operating-system   the operating system
  -a, --all                -snrvmo`;

const OPTIONS =
  "s,kernel-name n,nodename r,kernel-release v,kernel-version m,machine p,processor i,hardware-platform o,operating-system a,all";
/** The options, in the order of the facts. */
const LETTERS = "snrvmpio";

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, OPTIONS);
  options.expectOperands(0, 0);
  const facts = ["forkless", nodeName(), "1", "forkless_v1", "wasm32", "wasm32", "wasm32", "WASI"];
  const implied = options.has("a") ? "snrvmo" : options.given.length === 0 ? "s" : "";
  const chosen: string[] = [];
  for (let at = 0; at < LETTERS.length; at++) {
    if (options.has(LETTERS.charAt(at)) || implied.includes(LETTERS.charAt(at))) chosen.push(facts[at]);
  }
  stdout.writeLine(chosen.join(" "));
  return 0;
}

function nodeName(): string {
  const file = Reader.open("/etc/hostname");
  const line = file ? file.readLine() : null;
  return line && line.length > 0 ? line.toString().trim() : "localhost";
}
