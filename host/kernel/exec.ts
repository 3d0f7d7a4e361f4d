import { type ByteString, concatBytes, decodeName } from "../base/bytes.js";
import { Failure, fail } from "../base/errno.js";
import { StringList } from "../base/string-list.js";
import { type Credentials, checkAccess, EXECUTE, SET_GID, SET_UID } from "../fs/access.js";
import { O_EXEC, O_RDWR } from "../fs/flags.js";
import type { Inode } from "../fs/inode.js";
import { existing, joinPath, locate, resolve } from "../fs/lookup.js";
import type { Image, Program } from "./image.js";
import { checkIntegrity } from "./integrity.js";
import { readInterpreterLine } from "./interpreter-line.js";
import { unnamedFifo } from "./pipe.js";
import type { Process } from "./process.js";
import { takeDefaultActions } from "./signals.js";

/** For argv and envp together, counting each string's NUL. */
export const MAX_ARGUMENT_BYTES = 2 << 20;

/** All that an exec needs, worked out without touching the process. */
interface Plan {
  readonly program: Program;
  readonly executable: Inode;
  readonly argv: StringList;
  readonly isScript: boolean;
}

/** execve(2). */
export function execPath(process: Process, path: ByteString, argv: StringList, envp: StringList): void {
  execFile(process, resolve(process, { text: path }), path, argv, envp);
}

/** fexecve(3). */
export function execDescriptor(process: Process, fd: number, argv: StringList, envp: StringList): void {
  const { file, closeOnExec } = process.descriptors.get(fd);
  if (!file.readable && !(file.flags & O_EXEC)) fail("EBADF");
  const path = `/dev/fd/${fd}`;
  const plan = prepare(process, file.stat(), path, argv, envp);
  if (plan.isScript && closeOnExec) fail("ENOENT", "the interpreter could not open a close-on-exec descriptor");
  commit(process, plan, path, envp);
}

/** Runs the first file called `name` in the directories of `searchPath`. */
export function execSearching(
  process: Process,
  name: ByteString,
  searchPath: ByteString,
  argv: StringList,
  envp: StringList,
): void {
  if (name === "") fail("ENOENT");
  let denial: Failure | undefined;
  let missingInterpreter: Failure | undefined;
  for (const directory of searchPath.split(":")) {
    const path = directory === "" ? name : joinPath(directory, name);
    let exists = false;
    try {
      const place = locate(process, { text: path }, "always");
      exists = place.inode !== undefined;
      if (!exists) continue;
      execFile(process, existing(place), path, argv, envp);
      return;
    } catch (error) {
      if (!(error instanceof Failure) || !["EACCES", "ENOENT", "ENOTDIR"].includes(error.code)) throw error;
      if (error.code === "EACCES") denial ??= error;
      else if (exists && error.code === "ENOENT") missingInterpreter ??= error;
    }
  }
  throw denial ?? missingInterpreter ?? new Failure("ENOENT", `not found in PATH (${decodeName(searchPath)})`);
}

/** Runs a program that is in no file. */
export function execProgram(
  process: Process,
  program: Program,
  name: ByteString,
  argv: StringList,
  envp: StringList,
): void {
  commit(process, { program, executable: unnamedFifo(process.kernel, 0, 0), argv, isScript: false }, name, envp);
}

function execFile(process: Process, file: Inode, path: ByteString, argv: StringList, envp: StringList): void {
  commit(process, prepare(process, file, path, argv, envp), path, envp);
}

function prepare(process: Process, file: Inode, path: ByteString, argv: StringList, envp: StringList): Plan {
  if (argv.count === 0) fail("EINVAL", "argv is empty");
  const program = load(process, file);
  const plan = program ? { program, executable: file, argv, isScript: false } : planScript(process, file, path, argv);
  if (plan.argv.bytes.length + envp.bytes.length > MAX_ARGUMENT_BYTES) fail("E2BIG");
  return plan;
}

function load(process: Process, file: Inode): Program | undefined {
  if (file.kind !== "file") fail("EACCES", `it is a ${file.kind}, not a regular file`);
  checkAccess(process.credentials, file, EXECUTE);
  if (file.writers > 0) fail("ETXTBSY");
  checkIntegrity(file);
  return process.kernel.loader.load(file, process);
}

function planScript(process: Process, script: Inode, path: ByteString, argv: StringList): Plan {
  const { interpreter, argument } = readInterpreterLine(script);
  const front = StringList.of(argument === undefined ? [interpreter, path] : [interpreter, argument, path]);
  const afterFirst = argv.bytes.subarray(argv.bytes.indexOf(0) + 1);
  try {
    const executable = resolve(process, { text: interpreter });
    return {
      program: load(process, executable) ?? fail("ENOEXEC", "it is not WebAssembly"),
      executable,
      argv: new StringList(concatBytes([front.bytes, afterFirst]), front.count + argv.count - 1),
      isScript: true,
    };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return fail(error.code, `its interpreter ${decodeName(interpreter)}: ${error.reason}`);
  }
}

function commit(process: Process, plan: Plan, path: ByteString, envp: StringList): void {
  // The last step that can fail.
  const image: Image = plan.program.createImage(process);

  process.descriptors.closeForExec();
  const old = process.credentials;
  process.credentials = credentialsAfterExec(old, plan);
  const { user, group } = process.credentials;
  process.guarded = user.effective !== user.real || group.effective !== group.real;
  if (user.effective !== old.user.effective || group.effective !== old.group.effective) {
    process.setTraceFile(undefined);
    reopenStandardDescriptors(process);
  }
  process.signals.forgetHandlers();
  process.command = path;
  process.argv = plan.argv;
  process.envp = envp;
  process.setImage(image, plan.executable);
  process.kernel.observer.executed?.(process);
  takeDefaultActions(process);
}

function credentialsAfterExec(old: Credentials, { executable, isScript }: Plan): Credentials {
  const bits = isScript || executable.volume.nosuid ? 0 : executable.mode;
  const uid = bits & SET_UID ? executable.uid : old.user.effective;
  const gid = bits & SET_GID ? executable.gid : old.group.effective;
  return {
    user: { real: old.user.real, effective: uid, saved: uid },
    group: { real: old.group.real, effective: gid, saved: gid },
    groups: old.groups,
  };
}

/** Otherwise the first file that a privileged program opens could become its stdout. */
function reopenStandardDescriptors(process: Process): void {
  const { kernel, descriptors } = process;
  for (let fd = 0; fd <= 2; fd++) {
    if (descriptors.find(fd)) continue;
    descriptors.put(fd, { file: kernel.count(kernel.nullDevice.open(O_RDWR, process)), closeOnExec: false });
  }
}
