import { errno, stderr, stdin } from "forkless";
import { complain, complainErrno, programName } from "../diagnostics";
import { quote } from "./quoting";

/** Complains that it "cannot `action`" the file. Returns false, for the caller to pass on. */
export function cannot(action: string, path: string, code: i32 = errno): bool {
  complainErrno(`cannot ${action} ${quote(path)}`, code);
  return false;
}

/** Complains, and returns false for the caller to pass on. */
export function refuse(message: string): bool {
  complain(message);
  return false;
}

export function confirm(question: string): bool {
  stderr.write(`${programName()}: ${question}? `);
  const answer = stdin.readLine();
  return answer !== null && (answer.at(0) | 0x20) === 0x79;
}
