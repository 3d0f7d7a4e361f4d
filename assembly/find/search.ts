import { exitStatus, finish } from "../lib/diagnostics";
import { Follow, Walker } from "../lib/files/walker";
import { Command } from "./command";
import { Expression } from "./expression";

/** What holds for the whole of a run, wherever in the expression it is said. */
export class Search {
  follow: Follow = Follow.Never;
  leastDepth: i32 = 0;
  mostDepth: i32 = i32.MAX_VALUE;
  putsContentsFirst: bool = false;
  staysOnDevice: bool = false;
  readonly commands: Command[] = [];

  walk(root: string, expression: Expression): void {
    const file = new Walker(root, this.follow);
    while (file.next()) {
      const isEntered =
        file.isDirectory && file.depth < this.mostDepth && !(this.staysOnDevice && file.isOnOtherDevice);
      if (!isEntered) file.skip();
      const isDue = !isEntered || file.isLeaving === this.putsContentsFirst;
      if (isDue && file.depth >= this.leastDepth) expression.holds(file);
    }
  }

  /** Runs what is still to be run. Returns the exit status. */
  conclude(): i32 {
    let hasFailed = false;
    for (let index = 0; index < this.commands.length; index++) {
      this.commands[index].flush();
      if (this.commands[index].hasFailed) hasFailed = true;
    }
    return hasFailed ? 1 : exitStatus();
  }
}

export class Quit extends Expression {
  constructor(private readonly search: Search) {
    super();
  }

  holds(_file: Walker): bool {
    finish(this.search.conclude());
    return true;
  }
}
