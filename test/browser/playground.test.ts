import { expect, test } from "vitest";
import { projectPath } from "../support/board.ts";
import { useChromium } from "./support/chromium.ts";
import { Playground } from "./support/playground.ts";
import { ISOLATED, STRICT_POLICY, serve } from "./support/site.ts";
import { largeCopy, STOCK } from "./support/stock.ts";

const openTab = useChromium();
const SITE = projectPath("dist/playground");

async function open(headers = STRICT_POLICY, options = {}) {
  return Playground.on(await openTab(await serve(SITE, headers), options));
}

test.each([
  ["no headers", {}, false, "JSPINot isolated", /\nstock\n~ \$$/],
  ["isolation and JSPI removed", ISOLATED, true, "No JSPIIsolated", /\nstock\n~ \$$/],
  ["JSPI removed", STRICT_POLICY, true, "No JSPINot isolated", /copy: .*\n~ \$$/],
])("with %s, it takes typing, job control and a dropped binary", async (_, headers, withoutJspi, features, copied) => {
  const playground = await open(headers, { withoutJspi });
  const { keyboard } = playground.page;
  await playground.has("features", `${features}Home is saved`);
  await keyboard.type("echo hi | tr a-z A-Z\n");
  await playground.shows(/\nHI\n~ \$$/);

  await playground.enter("cat");
  await playground.has("processes", /└ cat\d+sleeping\d+ KiB +0,1,2 \/dev\/pts\/0/);
  await playground.enter("twice");
  await playground.shows(/\ntwice\ntwice$/);
  await keyboard.press("Control+z");
  await playground.has("processes", /cat\d+stopped/);
  await playground.shows(/\$$/);
  await playground.enter("fg");
  await playground.has("processes", /cat\d+sleeping/);
  await keyboard.press("Control+c");
  await playground.has("trace", "killed by SIGINT");

  await playground.drop("copy.wasm", STOCK["copy.wasm"]);
  await playground.has("message", "Installed copy");
  await playground.enter("echo stock | copy");
  await playground.shows(copied);
  if (withoutJspi && headers !== ISOLATED) await playground.has("trace", /`forkless prepare`/);
});

test("each demo does what it says, even in the middle of the one before", async () => {
  const playground = await open();
  const demos = {
    "Run date": /UTC \d{4}\n.*Child status: exited, status=0\n~ \$$/s,
    "Close stdout": /Bad file descriptor\n.*Child status: exited, status=1\n~ \$$/s,
    "No such program": /Child status: exited, status=127\n~ \$$/,
    "A pipeline": /(\n +\d+ \w){3}\n~ \$$/,
    "Exit 127": /not found\nstatus 127\n~ \$$/,
    "Block signals": /kill (\d+)\n.*kill -KILL \1\n.*killed by signal 9.*\n~ \$$/s,
    "A busy loop": /done'$/,
    "1,000 processes": /went through 1000 cats.\n.*end them.$/,
  };
  for (const [label, outcome] of Object.entries(demos)) {
    await playground.click(label);
    await playground.shows(outcome);
    if (label === "A busy loop") await playground.has("processes", /done\d+running/);
  }
  await playground.has("totals", /^1,00\d processes/);
  expect(await playground.page.locator("#processes [role=listitem]").count()).toBeLessThan(30);
  await playground.enter("all the way");
  await playground.shows(/\nall the way\nall the way$/);
  await playground.page.keyboard.press("Control+d");
  await playground.has("totals", /^1 process /);
});

test("the home folder and a large installed program outlive the page, and a second tab is told", async () => {
  const playground = await open();
  const { page } = playground;
  await playground.enter("echo kept > note; chmod 600 note; ln -s note link; echo done");
  await playground.shows(/\ndone\n~ \$$/);
  await page.evaluate(() => {
    window.steps = new Set();
    const progress = document.querySelector("progress");
    new MutationObserver(() => progress.hidden || steps.add(progress.value)).observe(progress, { attributes: true });
  });
  const choosing = page.waitForEvent("filechooser");
  await playground.click("Install a .wasm");
  await (await choosing).setFiles({ name: "large.wasm", mimeType: "application/wasm", buffer: largeCopy() });
  await playground.has("message", "Installed large");
  expect(await page.evaluate(() => steps.size)).toBeGreaterThan(5);

  await playground.drop("large.wasm", Buffer.from("<html>"));
  await playground.has("message", "Cannot install large.wasm: it is not WebAssembly");
  await page.reload();
  await Playground.on(page);
  await playground.enter("large < link; stat -c %a note; ls -A bin");
  await playground.shows(/\nkept\n600\nlarge\n~ \$$/);

  const second = await Playground.on(await openTab(page.url()));
  await second.has("message", "Files made here will not be saved: another board or tab has it mounted");
});

test("what a guest says is only ever text", async () => {
  const playground = await open();
  const markup = "<img src=x onerror=alert(1)>";
  await playground.page.getByLabel("Every call").check();
  await playground.page.locator("#terminal").click();
  await playground.enter(`m='${markup}'; sh -c 'echo $0 >&2; read line' "$m" "$(printf '\\342\\200\\256')" > "$m"`);
  await playground.shows(`\n${markup}`);
  await playground.has("processes", `${markup} \\u{202e}`);
  await playground.has("processes", `1 /home/user/${markup}`);
  await playground.has("trace", /fd_write\(1, "<img/);
  await playground.drop(`${markup}.wasm`, Buffer.from("no"));
  await playground.has("message", `Cannot install ${markup}.wasm`);
  expect(await playground.page.locator("main img").count()).toBe(0);
});

test("the keyboard alone reaches everything, and a narrow screen has it all", async () => {
  const playground = await open();
  const { page } = playground;
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  const stops = [];
  for (let press = 0; press < 3; press++) stops.push(await page.keyboard.press("F6").then(focused));
  expect(stops).toEqual(["Process tree", "Trace", "Run date"]);
  await page.keyboard.press("Enter");
  await playground.shows(/status=0\n~ \$$/);
  await page.keyboard.press("Control+d");
  await playground.shows(/Press a key for a new one.$/);
  await page.keyboard.press("Enter");
  await playground.shows(/\$$/);
  expect(await page.keyboard.press("Shift+Tab").then(focused)).toBe("^D");

  await page.setViewportSize({ width: 340, height: 700 });
  const widest = () =>
    Math.max(document.documentElement.scrollWidth, document.querySelector(".xterm-screen").clientWidth);
  await expect.poll(() => page.evaluate(widest), { timeout: 60_000 }).toBeLessThanOrEqual(340);
  await playground.click("Exit 127");
  await playground.shows(/status 127\n~ \$$/);
});
