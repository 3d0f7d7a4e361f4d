import { offerDemos } from "./demos.js";
import { byId, complain, element, say } from "./dom.js";
import { bootWithHome } from "./home.js";
import { acceptPrograms } from "./install.js";
import { showProcesses } from "./process-tree.js";
import { Shell } from "./shell.js";
import { showTrace } from "./trace.js";

/** What F6 goes round. */
const STOPS = ["#demos button", "#terminal textarea", "#processes", "#trace"];

function showFeatures(homeIsSaved: boolean): void {
  const feature = (has: boolean, yes: string, no: string): Node => element("li", has ? "on" : "", has ? yes : no);
  byId("features").append(
    feature("Suspending" in WebAssembly, "JSPI", "No JSPI"),
    feature(crossOriginIsolated, "Isolated", "Not isolated"),
    feature(homeIsSaved, "Home is saved", "Home is temporary"),
  );
}

function moveBetweenPanels(event: KeyboardEvent): void {
  if (event.key !== "F6") return;
  event.preventDefault();
  const stops = STOPS.map((selector) => document.querySelector(selector) as HTMLElement);
  const current = stops.findIndex((stop) => stop.closest("nav, section")?.contains(document.activeElement));
  stops.at((current + (event.shiftKey ? -1 : 1)) % stops.length)?.focus();
}

async function main(): Promise<void> {
  const { board, problem } = await bootWithHome();
  await Promise.all([
    board.install("spawn-demo", new URL("spawn-demo.wasm", import.meta.url)),
    board.install("cats", new URL("cats.sh", import.meta.url)),
  ]);
  const shell = new Shell(board);
  showFeatures(problem === undefined);
  showProcesses(board);
  showTrace(board);
  offerDemos(board, shell);
  acceptPrograms(board, () => shell.focus());
  addEventListener("keydown", moveBetweenPanels);
  if (problem) complain("Files made here will not be saved", problem);
  else say("Your home folder is saved in this browser. Drop a .wasm file anywhere to install it.");
  shell.focus();
  await shell.keepRunning();
}

main().catch((error) => complain("The playground has stopped", error));
