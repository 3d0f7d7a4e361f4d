/** In WASI's order, so that an index is the number that a guest sees. EINTEGRITY is the one addition. */
const MESSAGES = {
  SUCCESS: "Success",
  E2BIG: "Argument list too long",
  EACCES: "Permission denied",
  EADDRINUSE: "Address already in use",
  EADDRNOTAVAIL: "Cannot assign requested address",
  EAFNOSUPPORT: "Address family not supported by protocol",
  EAGAIN: "Resource temporarily unavailable",
  EALREADY: "Operation already in progress",
  EBADF: "Bad file descriptor",
  EBADMSG: "Bad message",
  EBUSY: "Device or resource busy",
  ECANCELED: "Operation canceled",
  ECHILD: "No child processes",
  ECONNABORTED: "Software caused connection abort",
  ECONNREFUSED: "Connection refused",
  ECONNRESET: "Connection reset by peer",
  EDEADLK: "Resource deadlock avoided",
  EDESTADDRREQ: "Destination address required",
  EDOM: "Numerical argument out of domain",
  EDQUOT: "Disk quota exceeded",
  EEXIST: "File exists",
  EFAULT: "Bad address",
  EFBIG: "File too large",
  EHOSTUNREACH: "No route to host",
  EIDRM: "Identifier removed",
  EILSEQ: "Invalid or incomplete multibyte or wide character",
  EINPROGRESS: "Operation now in progress",
  EINTR: "Interrupted system call",
  EINVAL: "Invalid argument",
  EIO: "Input/output error",
  EISCONN: "Transport endpoint is already connected",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  EMFILE: "Too many open files",
  EMLINK: "Too many links",
  EMSGSIZE: "Message too long",
  EMULTIHOP: "Multihop attempted",
  ENAMETOOLONG: "File name too long",
  ENETDOWN: "Network is down",
  ENETRESET: "Network dropped connection on reset",
  ENETUNREACH: "Network is unreachable",
  ENFILE: "Too many open files in system",
  ENOBUFS: "No buffer space available",
  ENODEV: "No such device",
  ENOENT: "No such file or directory",
  ENOEXEC: "Exec format error",
  ENOLCK: "No locks available",
  ENOLINK: "Link has been severed",
  ENOMEM: "Cannot allocate memory",
  ENOMSG: "No message of desired type",
  ENOPROTOOPT: "Protocol not available",
  ENOSPC: "No space left on device",
  ENOSYS: "Function not implemented",
  ENOTCONN: "Transport endpoint is not connected",
  ENOTDIR: "Not a directory",
  ENOTEMPTY: "Directory not empty",
  ENOTRECOVERABLE: "State not recoverable",
  ENOTSOCK: "Socket operation on non-socket",
  ENOTSUP: "Operation not supported",
  ENOTTY: "Inappropriate ioctl for device",
  ENXIO: "No such device or address",
  EOVERFLOW: "Value too large for defined data type",
  EOWNERDEAD: "Owner died",
  EPERM: "Operation not permitted",
  EPIPE: "Broken pipe",
  EPROTO: "Protocol error",
  EPROTONOSUPPORT: "Protocol not supported",
  EPROTOTYPE: "Protocol wrong type for socket",
  ERANGE: "Numerical result out of range",
  EROFS: "Read-only file system",
  ESPIPE: "Illegal seek",
  ESRCH: "No such process",
  ESTALE: "Stale file handle",
  ETIMEDOUT: "Connection timed out",
  ETXTBSY: "Text file busy",
  EXDEV: "Invalid cross-device link",
  ENOTCAPABLE: "Capabilities insufficient",
  EINTEGRITY: "Integrity check failed",
} as const;

export type Errno = Exclude<keyof typeof MESSAGES, "SUCCESS">;

export const ERRNO_NAMES = Object.keys(MESSAGES) as readonly Errno[];
export const ERRNO = Object.fromEntries(ERRNO_NAMES.map((name, number) => [name, number])) as Record<Errno, number>;

export function isErrno(code: unknown): code is Errno {
  return typeof code === "string" && code !== "SUCCESS" && Object.hasOwn(MESSAGES, code);
}

export function describeErrno(code: Errno): string {
  return MESSAGES[code];
}

/** A call's refusal. It is no Error, because guests meet these constantly and a stack trace costs more than the call. */
export class Failure {
  readonly code: Errno;
  /** What the host is told. A guest sees only the code. */
  readonly reason: string;

  constructor(code: Errno, reason: string = MESSAGES[code]) {
    this.code = code;
    this.reason = reason;
  }
}

/** A refusal because of one of the board's limits. A result names it if the command then fails. */
export class LimitReached extends Failure {}

export function fail(code: Errno, reason?: string): never {
  throw new Failure(code, reason);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Turns what foreign code threw into a Failure, keeping its errno if it has one. */
export function toFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return isErrno(code) ? new Failure(code) : new Failure("EIO", messageOf(error));
}

/** An Error shaped like those of node:fs. */
export function systemError(code: Errno, context: string, reason: string = MESSAGES[code]): Error & { code: Errno } {
  return Object.assign(new Error(`${code}: ${reason}, ${context}`), { code });
}
