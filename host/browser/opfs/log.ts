// The stored tree: a snapshot, and a file for each commit since. docs/browser.md describes the layout.
import { decodeUtf8 } from "../../base/bytes.js";
import { messageOf } from "../../base/errno.js";
import type { Folder } from "./folder.js";
import { type NodeRecord, ROOT_ID, reachableFrom, restoreTree, StoredNode } from "./nodes.js";

const VERSION = 1;
const SNAPSHOT = "snapshot.json";
/** Opening a file at the next mount takes about as long as parsing this many bytes. */
const COMMIT_OVERHEAD = 4096;
const LEAST_WORTH_FOLDING = 64 * COMMIT_OVERHEAD;

interface Snapshot {
  readonly version: number;
  /** The number of the last commit that it includes. */
  readonly commit: number;
  readonly nodes: readonly NodeRecord[];
}

export class Log {
  root = new StoredNode(ROOT_ID, "directory", 0o755);
  /** No record has a higher one. An id that came back would inherit the entries or blocks of its last owner. */
  highestId = ROOT_ID;
  private readonly top: Folder;
  private readonly commits: Folder;
  private lastCommit = 0;
  /** The length of the snapshot, and of the commits since. */
  private snapshotCost = 0;
  private commitsCost = 0;

  private constructor(top: Folder, commits: Folder) {
    this.top = top;
    this.commits = commits;
  }

  /** What it cannot understand, it refuses and leaves as it is. */
  static async open(top: Folder): Promise<Log> {
    const text = await readText(top, SNAPSHOT);
    const snapshot = text === "" ? undefined : unlessDamaged((): Snapshot => ({ ...JSON.parse(text) }));
    if (snapshot && snapshot.version !== VERSION) {
      const message = `its layout is version ${snapshot.version}, and this release of forkless reads version ${VERSION}`;
      throw Object.assign(new Error(message), { code: "ENOTSUP" });
    }
    const log = new Log(top, await top.folder("commits"));
    log.snapshotCost = text.length;
    await (snapshot ? log.replay(snapshot) : log.begin());
    return log;
  }

  async append(records: readonly NodeRecord[]): Promise<void> {
    const text = JSON.stringify(records);
    await this.commits.write(String(this.lastCommit + 1), text);
    this.lastCommit++;
    this.commitsCost += text.length + COMMIT_OVERHEAD;
  }

  /** Replaces the commits with a new snapshot once they outweigh the old. The tree must be as the last one left it. */
  async foldIfWorthwhile(): Promise<void> {
    if (this.commitsCost < Math.max(this.snapshotCost, LEAST_WORTH_FOLDING)) return;
    this.commitsCost = 0;
    try {
      await this.writeSnapshot();
      await this.commits.discard(await this.commits.names());
    } catch {
      // There may be no room for a second snapshot. The commits say the same, only at greater length.
    }
  }

  private async writeSnapshot(): Promise<void> {
    const nodes = Array.from(reachableFrom(this.root), (node) => node.record());
    const text = JSON.stringify({ version: VERSION, commit: this.lastCommit, nodes } satisfies Snapshot);
    await this.top.write(SNAPSHOT, text);
    this.snapshotCost = text.length;
  }

  private async begin(): Promise<void> {
    // Blocks are written only after the first snapshot.
    if ((await this.top.names()).includes("blocks")) throw damaged(`${SNAPSHOT} is missing`);
    this.root.names = 1;
    await this.writeSnapshot();
  }

  private async replay(snapshot: Snapshot): Promise<void> {
    const names = await this.commits.names();
    const isCurrent = (name: string): boolean => Number(name) > snapshot.commit;
    const numbers = names.filter(isCurrent).map((_, index) => snapshot.commit + 1 + index);
    const present = new Set(names);
    const missing = numbers.find((number) => !present.has(String(number)));
    if (missing !== undefined) throw damaged(`commit ${missing} is missing`);
    const texts = await Promise.all(numbers.map((number) => readText(this.commits, String(number))));
    // The page was closed between making the file and filling it.
    if (texts.at(-1) === "") texts.pop();
    const commits: (readonly NodeRecord[])[] = [snapshot.nodes];
    for (const text of texts) commits.push(unlessDamaged(() => JSON.parse(text)));
    this.root = unlessDamaged(() => restoreTree(commits));
    for (const { id } of commits.flat()) this.highestId = Math.max(this.highestId, id);
    this.lastCommit = snapshot.commit + texts.length;
    for (const text of texts) this.commitsCost += text.length + COMMIT_OVERHEAD;
    await this.commits.discard(names.filter((name) => !isCurrent(name)));
  }
}

async function readText(folder: Folder, name: string): Promise<string> {
  const bytes = await folder.read(name);
  return bytes ? decodeUtf8(bytes) : "";
}

function damaged(reason: string): Error {
  return new Error(`what is stored is damaged: ${reason}`);
}

function unlessDamaged<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw damaged(messageOf(error));
  }
}
