/** A flat mount over a Map, as a user might write one. With `later`, each answer is a promise. */
export function mapFiles({ later = false, ...overrides } = {}) {
  const files = new Map();
  const answer =
    (work) =>
    (...values) =>
      later ? new Promise(setImmediate).then(() => work(...values)) : work(...values);
  const statusOf = (file) => file && { kind: "file", size: file.bytes.length, mode: file.mode };
  const resize = (file, size) => {
    file.bytes = Buffer.concat([file.bytes], size);
  };
  const handleOf = (file) => ({
    read: answer((length, position) => file.bytes.subarray(position, position + length)),
    write: answer((bytes, position) => {
      resize(file, Math.max(file.bytes.length, position + bytes.length));
      file.bytes.set(bytes, position);
      return bytes.length;
    }),
    truncate: answer((size) => resize(file, size)),
    stat: answer(() => statusOf(file)),
  });
  return {
    stat: answer((path) => (path === "/" ? { kind: "directory", size: 0, mode: 0o777 } : statusOf(files.get(path)))),
    list: answer(() => [...files.keys()].map((path) => path.slice(1))),
    open: answer((path) => handleOf(files.get(path))),
    createFile: answer((path, mode) => void files.set(path, { bytes: Buffer.alloc(0), mode })),
    removeFile: answer((path) => void files.delete(path)),
    chmod: answer((path, mode) => void Object.assign(files.get(path), { mode })),
    ...overrides,
  };
}
