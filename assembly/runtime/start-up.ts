// Compiled after a guest's own code, so that this runs when that has finished.

import { flushStandardStreams } from "../io/writer";
import "./hooks";
import "./process";

export { deliverSignals as forkless_signal } from "../posix/signal";

flushStandardStreams();
