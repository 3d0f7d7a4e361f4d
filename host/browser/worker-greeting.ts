/** A worker's first message. */
export const LOADED = "forkless worker";
