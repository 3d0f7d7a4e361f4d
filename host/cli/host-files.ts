import { readFile } from "node:fs/promises";
import { toFailure } from "../base/errno.js";

export async function readHostFile(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw new Error(`cannot read ${path}: ${toFailure(error).reason}`);
  }
}
