import { result, SCRATCH } from "forkless/posix/marshal";
import { proc_entry } from "forkless/sys/forkless_v1";

/** Which of its binary's programs this process is to run. Unlike argv[0], it survives a copy or a link. */
export function entryNumber(): i32 {
  return result(proc_entry(SCRATCH));
}
