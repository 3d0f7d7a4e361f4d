// The build writes worker-source.js.

/** forkless-worker.js and all that it imports, as one script. */
export declare const WORKER_SOURCE: string;
