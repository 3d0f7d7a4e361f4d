// Programs that the user drops in or picks. They go in the home folder, so that they outlive the page.
import type { Board } from "forkless";
import { byId, complain, formatBytes, say } from "./dom.js";
import { PROGRAMS } from "./home.js";

const CHUNK = 1 << 20;

export function acceptPrograms(board: Board, afterwards: () => void): void {
  let queue = Promise.resolve();
  const accept = (files: FileList | null | undefined): void => {
    for (const file of files ?? []) queue = queue.then(() => installWithProgress(board, file)).then(afterwards);
  };

  const picker = byId<HTMLInputElement>("picker");
  Object.assign(byId("install"), { disabled: false, onclick: () => picker.click() });
  picker.onchange = () => {
    accept(picker.files);
    picker.value = "";
  };

  const target = byId("drop-target");
  addEventListener("dragenter", ({ dataTransfer }) => {
    target.hidden = !dataTransfer?.types.includes("Files");
  });
  target.ondragleave = () => {
    target.hidden = true;
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    target.hidden = true;
    accept(event.dataTransfer?.files);
  });
}

async function installWithProgress(board: Board, file: File): Promise<void> {
  const progress = byId<HTMLProgressElement>("progress");
  const name = file.name.replace(/(?<=.)\.wasm$/i, "");
  say(`Installing ${name} (${formatBytes(file.size)})…`);
  progress.removeAttribute("value");
  progress.hidden = false;
  try {
    await install(board, name, await readCommand(file), (fraction) => {
      progress.value = fraction;
    });
    say(`Installed ${name} in ~/bin. Type its name to run it.`);
  } catch (error) {
    complain(`Cannot install ${file.name}`, error);
  }
  progress.hidden = true;
}

async function readCommand(file: File): Promise<Uint8Array> {
  if ((await file.slice(0, 4).text()) !== "\0asm") throw new Error("it is not WebAssembly");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const exports = WebAssembly.Module.exports(await WebAssembly.compile(bytes));
  if (!exports.some(({ name }) => name === "_start")) throw new Error("it is not a WASI command: it has no _start");
  return bytes;
}

/** An older program of the same name stays until the new one is whole. */
async function install({ fs }: Board, name: string, bytes: Uint8Array, report: (done: number) => void): Promise<void> {
  const partial = `${PROGRAMS}/.installing`;
  await fs.mkdir(PROGRAMS, { recursive: true });
  try {
    for (let at = 0; at < bytes.length; at += CHUNK) {
      await fs.writeFile(partial, bytes.subarray(at, at + CHUNK), { flag: at === 0 ? "w" : "a", mode: 0o755 });
      report(Math.min(1, (at + CHUNK) / bytes.length));
    }
    await fs.rename(partial, `${PROGRAMS}/${name}`);
    await fs.writeFile(`${PROGRAMS}/${name}`, "", { flag: "a", flush: true });
  } finally {
    await fs.rm(partial, { force: true });
  }
}
