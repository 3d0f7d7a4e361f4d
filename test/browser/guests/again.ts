// again COUNT: replaces itself that many times.

import { args, execvp, exit, perror } from "forkless";

const left = i32.parse(args()[1]);
if (left > 0) {
  execvp("again", ["again", (left - 1).toString()]);
  perror("again");
  exit(1);
}
