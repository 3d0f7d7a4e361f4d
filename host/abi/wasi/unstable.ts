// Where wasi_unstable differs from preview 1.
import { fail } from "../../base/errno.js";
import { SEEK_CUR, SEEK_END, SEEK_SET } from "../../fs/open-file.js";
import { call } from "../call.js";
import { fdFilestatGet, seek } from "./fd.js";
import { writeUnstableFilestat } from "./filestat.js";
import { pathFilestatGet } from "./path.js";
import { pollOneoff } from "./poll.js";

const WHENCE = [SEEK_CUR, SEEK_END, SEEK_SET];

export const unstableCalls = {
  fd_seek: call("fd offset:i64 whence position:ptr", (guest, fd, offset, whence, out) => {
    seek(guest, fd, offset, WHENCE[whence] ?? fail("EINVAL"), out);
  }),
  fd_filestat_get: fdFilestatGet(writeUnstableFilestat),
  path_filestat_get: pathFilestatGet(writeUnstableFilestat),
  poll_oneoff: pollOneoff({ size: 56, clock: 24 }),
};
