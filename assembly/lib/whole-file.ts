import { Bytes, Reader, setErrno, stdin } from "forkless";

/** All of a file, or of stdin for "-". Null, with errno set, if it cannot be read. */
export function readWholeFile(name: string): Bytes | null {
  const reader = name === "-" ? stdin : Reader.open(name);
  if (!reader) return null;
  const data = reader.readAll().subarray(0);
  if (reader !== stdin) reader.close();
  setErrno(reader.error);
  return reader.error ? null : data;
}
