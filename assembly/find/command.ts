import {
  O_RDONLY,
  posix_spawn_file_actions_addchdir,
  posix_spawn_file_actions_addfchdir,
  posix_spawn_file_actions_addopen,
  Ref,
  SpawnAttributes,
  SpawnFileActions,
  STDIN_FILENO,
  stdout,
  WIFSIGNALED,
  WTERMSIG,
  waitpid,
} from "forkless";
import { warn } from "../lib/diagnostics";
import { confirm } from "../lib/files/messages";
import { basename, dirname } from "../lib/files/paths";
import { quote } from "../lib/files/quoting";
import { Walker } from "../lib/files/walker";
import { reportNotRun, startCommand } from "../lib/launch";
import { Expression } from "./expression";

/** In UTF-16 units, which keeps it far below the kernel's limit in bytes. */
const LARGEST_BATCH = 131_072;

/** -exec, -execdir, -ok and -okdir. */
export class Command extends Expression {
  /** Whether a batch has failed. A single run that does is merely false. */
  hasFailed: bool = false;
  private actions: SpawnFileActions | null = null;
  private batch: string[] = [];
  private batchSize: i32 = 0;

  /** If it is batched, `words` lacks the "{}". */
  constructor(
    private readonly primary: string,
    private readonly words: string[],
    private readonly isBatched: bool,
  ) {
    super();
  }

  holds(file: Walker): bool {
    const isLocal = this.primary.endsWith("dir");
    const name = basename(file.name);
    const path = !isLocal ? file.path : name === "/" ? name : `./${name}`;
    if (this.primary.startsWith("-ok") && !confirm(`run ${this.words[0]} on ${quote(file.path)}`)) return false;
    if (this.primary !== "-exec") this.actions = this.actionsFor(file);
    if (!this.isBatched) return this.run(this.wordsWith(path));
    this.batch.push(path);
    this.batchSize += path.length + 1;
    // The directory will not stay open for a later run.
    if (isLocal || this.batchSize >= LARGEST_BATCH) this.flush();
    return true;
  }

  flush(): void {
    if (this.batch.length > 0 && !this.run(this.words.concat(this.batch))) this.hasFailed = true;
    this.batch = [];
    this.batchSize = 0;
  }

  private wordsWith(path: string): string[] {
    const words = this.words.slice();
    for (let index = 0; index < words.length; index++) words[index] = words[index].replaceAll("{}", path);
    return words;
  }

  private actionsFor(file: Walker): SpawnFileActions {
    const actions = new SpawnFileActions();
    // The answers on stdin are not the command's to read.
    if (this.primary.startsWith("-ok"))
      posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (!this.primary.endsWith("dir")) return actions;
    if (file.depth === 0) posix_spawn_file_actions_addchdir(actions, dirname(file.name));
    else posix_spawn_file_actions_addfchdir(actions, file.directory);
    return actions;
  }

  private run(words: string[]): bool {
    const status = new Ref<i32>();
    stdout.flush();
    const pid = startCommand(words, this.actions, new SpawnAttributes());
    if (pid < 0) reportNotRun(words[0]);
    if (pid < 0 || waitpid(pid, status) < 0) return false;
    if (WIFSIGNALED(status.value)) warn(`${quote(words[0])} terminated by signal ${WTERMSIG(status.value)}`);
    return status.value === 0;
  }
}
