import {
  ESRCH,
  errno,
  fstat,
  kill,
  lseek,
  nanosleep,
  POLLERR,
  POLLOUT,
  PollRequest,
  poll,
  Reader,
  raise,
  S_ISREG,
  SEEK_CUR,
  SEEK_SET,
  SIGPIPE,
  STDOUT_FILENO,
  Stat,
  stat,
  stdin,
  stdout,
} from "forkless";
import { expectNumber } from "../../lib/counts";
import { complainErrno, die, dieOfUsage, exitStatus, warn } from "../../lib/diagnostics";
import { parseDuration } from "../../lib/duration";
import { EXCERPT_OPTIONS, Excerpt, Headings, withModernCount } from "../../lib/excerpt";
import { knownSize } from "../../lib/file-size";
import { closeInput, openInput } from "../../lib/inputs";
import { Options, parseOptions } from "../../lib/options";

const HELP = `usage: tail [-fFqvz] [-n [+]COUNT | -c [+]COUNT | -COUNT] [FILE...]
Print the end of each FILE, or of stdin. COUNT may have a unit, as in 4K or 1MB.

  -n, --lines COUNT          this many lines, not 10; with "+", all from line COUNT on
  -c, --bytes COUNT          the same in bytes
  -f, --follow[=name]        then print what is added; with "name", open a file again when it is replaced
  --retry                    with --follow=name, wait for a file that is missing
  -F                         --follow=name --retry
  -s, --sleep-interval TIME  how often to look for more, instead of every 0.1 seconds
  --pid PID                  stop following once that process has ended
  -q, --quiet                never put a file's name before it
  -v, --verbose              always do so
  -z, --zero-terminated      lines end with NUL`;

const FOLLOW_OPTIONS = "f follow:: F retry s,sleep-interval: pid:";

export function main(args: string[]): i32 {
  const options = parseOptions(withModernCount(args, "+-"), HELP, `${EXCERPT_OPTIONS} ${FOLLOW_OPTIONS}`);
  const excerpt = new Excerpt(options);
  const headings = new Headings(options);
  const follower = options.lastOf(["f", "follow", "F"]) !== "" ? new Follower(options, headings) : null;
  const names = options.operands.length > 0 ? options.operands : ["-"];
  for (let index = 0; index < names.length; index++) {
    const input = openInput(names[index]);
    if (input) {
      headings.show(names[index]);
      printEnd(input, excerpt);
    }
    const isFollowed = follower !== null && follower.adopt(names[index], input);
    if (input && !isFollowed) closeInput(input, names[index]);
  }
  if (follower) follower.run();
  return exitStatus();
}

function printEnd(input: Reader, excerpt: Excerpt): void {
  const size = knownSize(input.fd);
  if (excerpt.sign === "+") excerpt.readFirst(input, excerpt.count - 1, null);
  else if (size > 0) excerpt.seekLast(input.fd, size);
  else stdout.write(excerpt.readLast(input, null));
  printRest(input);
}

function printRest(input: Reader): void {
  for (let chunk = input.readChunk(); chunk; chunk = input.readChunk()) {
    stdout.write(chunk);
    if (!stdout.flush()) return;
  }
}

class FollowedFile {
  name: string = "";
  /** Null while the name leads to nothing. */
  input: Reader | null = null;
}

class Follower {
  private readonly files: FollowedFile[] = [];
  private readonly headings: Headings;
  private readonly goesByName: bool;
  private readonly retries: bool;
  private readonly interval: i64;
  private readonly writer: i32;
  private lastShown: FollowedFile | null = null;

  constructor(options: Options, headings: Headings) {
    const mode = options.value("follow");
    if (!"name".startsWith(mode) && !"descriptor".startsWith(mode))
      dieOfUsage(`invalid argument '${mode}' for '--follow'`);
    const interval = parseDuration(options.value("s", "0.1"));
    if (interval < 0) die(`invalid number of seconds: '${options.value("s")}'`);
    this.headings = headings;
    this.goesByName = options.has("F") || mode.startsWith("n");
    this.retries = options.has("F") || options.has("retry");
    this.interval = interval;
    this.writer = expectNumber(options.value("pid", "0"), "PID");
  }

  /** Returns whether the file is one to follow. A pipe on stdin is not: nothing comes after its end. */
  adopt(name: string, input: Reader | null): bool {
    const isWorthIt = input ? !input.error && (input !== stdin || lseek(input.fd, 0, SEEK_CUR) >= 0) : this.retries;
    const file: FollowedFile = { name, input };
    if (input) this.lastShown = file;
    if (isWorthIt) this.files.push(file);
    return isWorthIt;
  }

  run(): void {
    while (this.files.length > 0 && stdout.flush()) {
      // It is asked first, so that the last round sees all that the process wrote.
      const isLastRound = this.writer > 0 && kill(this.writer, 0) < 0 && errno === ESRCH;
      for (let index = 0; index < this.files.length; index++) {
        if (!this.visit(this.files[index])) this.files.splice(index--, 1);
      }
      if (isLastRound || hasLostReader()) return;
      nanosleep(this.interval);
    }
  }

  /** Returns false to give the file up. */
  private visit(file: FollowedFile): bool {
    const input = file.input;
    if (input) this.printNew(file, input);
    if (input && input.error) {
      closeInput(input, file.name);
      return false;
    }
    if (input && (!this.goesByName || input === stdin || isStillNamed(input, file.name))) return true;
    if (input) input.close();
    file.input = Reader.open(file.name);
    if (file.input) warn(`'${file.name}' has ${input ? "been replaced" : "appeared"}; following the new file`);
    else if (input) complainErrno(file.name);
    return file.input !== null || this.retries;
  }

  private printNew(file: FollowedFile, input: Reader): void {
    const status = new Stat();
    if (fstat(input.fd, status) === 0 && S_ISREG(status.st_mode) && status.st_size < lseek(input.fd, 0, SEEK_CUR)) {
      warn(`${file.name}: file truncated`);
      lseek(input.fd, 0, SEEK_SET);
    }
    input.discard();
    if (input.peekByte() < 0) return;
    if (this.lastShown !== file) this.headings.show(file.name);
    this.lastShown = file;
    printRest(input);
  }
}

function isStillNamed(input: Reader, name: string): bool {
  const open = new Stat();
  const named = new Stat();
  return (
    fstat(input.fd, open) === 0 &&
    stat(name, named) === 0 &&
    open.st_dev === named.st_dev &&
    open.st_ino === named.st_ino
  );
}

/** Ends it as a write would, which may never come: `tail -f log | grep -m 1 ready` has to finish. */
function hasLostReader(): bool {
  const output: PollRequest = { fd: STDOUT_FILENO, events: POLLOUT };
  return poll([output], 0) > 0 && (output.revents & POLLERR) !== 0 && raise(SIGPIPE) === 0;
}
