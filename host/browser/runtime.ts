import { fromByteString } from "../base/bytes.js";
import { BundledPrograms } from "../board/bundled.js";
import type { Runtime } from "../board/machine.js";
import { Engines } from "../engine/loader.js";
import { WebThread } from "./web-thread.js";

/** Chromium has room for about 125, in a page and its workers together. The rest are for workers and the page's own. */
const MOST_MEMORIES = 64;

const waitingForTurn: (() => void)[] = [];
let turns: MessageChannel | undefined;

/** A message lets input and rendering through as a timeout does, but is neither clamped nor slowed in a hidden tab. */
function afterHostTurn(callback: () => void): void {
  if (!turns) {
    turns = new MessageChannel();
    turns.port1.onmessage = () => waitingForTurn.shift()?.();
  }
  waitingForTurn.push(callback);
  turns.port2.postMessage(undefined);
}

async function unpack(packed: string): Promise<Uint8Array> {
  const deflated = new Blob([fromByteString(atob(packed)) as Uint8Array<ArrayBuffer>]).stream();
  return new Uint8Array(await new Response(deflated.pipeThrough(new DecompressionStream("deflate-raw"))).arrayBuffer());
}

const hasThreads = globalThis.crossOriginIsolated && "Worker" in globalThis;

const engines = new Engines({
  afterHostTurn,
  startThread: hasThreads ? (events) => new WebThread(events) : undefined,
  mostMemories: MOST_MEMORIES,
});

export const browserRuntime: Runtime = {
  engines,
  bundled: new BundledPrograms(engines, unpack),
  read: (url) => fetch(url),
};
