// ledger [LAST]: adds numbered lines to `entries` and replaces `latest`. It prints each number once both are stored.

import {
  args,
  close,
  exit,
  fsync,
  O_APPEND,
  O_CREAT,
  O_TRUNC,
  O_WRONLY,
  open,
  perror,
  Reader,
  rename,
  STDOUT_FILENO,
  write,
} from "forkless";

const last = args().length > 1 ? i32.parse(args()[1]) : i32.MAX_VALUE;
const entries = must(open("entries", O_WRONLY | O_CREAT | O_APPEND));
const directory = must(open("."));
const earlier = <Reader>Reader.open("entries");
let number = 1;
while (earlier.readLine() !== null) number++;

for (; number <= last; number++) {
  const line = `${number}\n`;
  must(write(entries, line));
  const draft = must(open("draft", O_WRONLY | O_CREAT | O_TRUNC));
  must(write(draft, line));
  must(fsync(entries));
  must(fsync(draft));
  close(draft);
  must(rename("draft", "latest"));
  must(fsync(directory));
  write(STDOUT_FILENO, line);
}

function must(result: i32): i32 {
  if (result >= 0) return result;
  perror("ledger");
  exit(1);
  return result;
}
