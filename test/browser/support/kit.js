// What a scenario has to work with, in the browser.
import { boot } from "/dist/browser/index.js";
import { opfsDirectory } from "/dist/browser/opfs-directory.js";

export { boot, opfsDirectory };

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function until(holds) {
  while (!(await holds())) await sleep(5);
}

/** Collects a stream as text. */
export function watch(stream) {
  const watcher = { text: "", until: (wanted) => until(() => watcher.text.includes(wanted)) };
  const append = (chunk) => {
    watcher.text += chunk;
  };
  watcher.ended = stream.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write: append }));
  return watcher;
}

/** A board with the site's NAME.wasm for each name. */
export async function bootWith(names, options) {
  const board = await boot(options);
  for (const name of names) await board.install(name, new URL(`/${name}.wasm`, location.href));
  return board;
}

export const bootWithStore = (name) => boot({ mounts: { "/data": opfsDirectory(name) } });

export const codeOf = (promise) =>
  promise.then(
    () => "no error",
    (error) => error.code,
  );

export const messageOf = (promise) =>
  promise.then(
    () => "no error",
    (error) => error.message,
  );

/** A folder or file of OPFS itself. */
export async function storedFolder(...names) {
  let folder = await navigator.storage.getDirectory();
  for (const name of names) folder = await folder.getDirectoryHandle(name, { create: true });
  return folder;
}

export async function storedText(folder, name) {
  return (await (await folder.getFileHandle(name)).getFile()).text();
}

export async function store(folder, name, contents) {
  const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
  await stream.write(contents);
  await stream.close();
}
