// Which files grep reads.

import {
  errno,
  fstat,
  O_CLOEXEC,
  openat,
  Reader,
  S_ISLNK,
  S_ISREG,
  STDOUT_FILENO,
  Stat,
  stdin,
  stdout,
  strerror,
} from "forkless";
import { dieOfUsage, warn } from "../lib/diagnostics";
import { isSameFile } from "../lib/files/status";
import { Follow, Walker } from "../lib/files/walker";
import { Options } from "../lib/options";
import { Searcher } from "./searcher";
import { Selection } from "./selection";
import { Report, Settings } from "./settings";

class Tree extends Walker {
  private readonly tour: Tour;

  constructor(root: string, follow: Follow, tour: Tour) {
    super(root, follow);
    this.tour = tour;
    this.ignoresLoops = true;
  }

  protected fail(_action: string, code: i32): void {
    this.tour.fail(this.path, strerror(code));
  }
}

export class Tour {
  hasMatched: bool = false;
  hasFailed: bool = false;
  private readonly options: Options;
  private readonly settings: Settings;
  private readonly searcher: Searcher;
  private readonly selection: Selection;
  /** "read", "skip" or "recurse". */
  private readonly forDirectories: string;
  /** "H", "h" or "". */
  private readonly naming: string;
  /** The file that lines are printed to, if they are. Searching that would never end. */
  private output: Stat | null = null;

  constructor(options: Options, settings: Settings, searcher: Searcher) {
    const last = options.lastOf(["r", "R", "d"]);
    const action = last === "r" || last === "R" ? "recurse" : options.value("d", "read");
    if (!["read", "skip", "recurse"].includes(action)) dieOfUsage(`invalid argument '${action}' for '--directories'`);
    this.options = options;
    this.settings = settings;
    this.searcher = searcher;
    this.selection = new Selection(options);
    this.forDirectories = action;
    this.naming = options.lastOf(["H", "h"]);
    if (settings.report === Report.Lines && settings.mostMatches > 1) this.output = regularFileAt(STDOUT_FILENO);
  }

  run(): void {
    const names = this.options.operands;
    if (names.length === 0) this.visit(this.forDirectories === "recurse" ? "." : "-");
    for (let index = 0; index < names.length && !this.isOver; index++) this.visit(names[index]);
  }

  fail(name: string, reason: string): void {
    this.hasFailed = true;
    if (!this.options.has("s")) warn(`${name}: ${reason}`);
  }

  private get isOver(): bool {
    return (this.hasMatched && this.settings.report === Report.Nothing) || stdout.error !== 0;
  }

  private visit(operand: string): void {
    if (operand === "-") {
      this.search(stdin, this.options.value("label", "(standard input)"), false);
      return;
    }
    const isImplied = this.options.operands.length === 0;
    const tree = new Tree(operand, this.options.has("R") ? Follow.Always : Follow.Root, this);
    while (!this.isOver && tree.next()) {
      if (tree.isLeaving || (isImplied && tree.depth === 0)) continue;
      const isDirectory = tree.isDirectory;
      if (!isDirectory || this.forDirectories !== "recurse") tree.skip();
      if (!this.selection.admits(tree.name, isDirectory)) tree.skip();
      else if (isDirectory ? this.forDirectories === "read" : isWorthReading(tree)) {
        this.open(tree, isImplied ? tree.path.substring("./".length) : tree.path);
      }
    }
  }

  private open(tree: Tree, name: string): void {
    const fd = openat(tree.directory, tree.name, O_CLOEXEC);
    if (fd < 0) {
      this.fail(name, strerror(errno));
      return;
    }
    const input = new Reader(fd);
    this.search(input, name, tree.depth > 0);
    input.close();
  }

  private search(input: Reader, name: string, isInTree: bool): void {
    if (this.output && isSameFile(this.output, regularFileAt(input.fd))) {
      this.fail(name, "the input file is also the output");
      return;
    }
    this.settings.showsNames = this.naming === "" ? isInTree || this.options.operands.length > 1 : this.naming === "H";
    if (this.searcher.search(input, name)) this.hasMatched = true;
    if (input.error) this.fail(name, strerror(input.error));
  }
}

/** Devices, FIFOs and links that only turn up in a directory are passed over, unless links are followed. */
function isWorthReading(tree: Tree): bool {
  const mode = tree.status.st_mode;
  return tree.depth === 0 || S_ISREG(mode) || (S_ISLNK(mode) && tree.followsLinks);
}

function regularFileAt(fd: i32): Stat | null {
  const status = new Stat();
  return fstat(fd, status) === 0 && S_ISREG(status.st_mode) ? status : null;
}
