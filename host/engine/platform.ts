/** A worker, from the kernel's side. */
export interface Thread {
  post(message: unknown): void;
  terminate(): void;
  /** Whether the host has to wait for it before exiting. */
  keepHostAlive(alive: boolean): void;
}

export interface ThreadEvents {
  message(message: unknown): void;
  error(error: unknown): void;
}

/** What the engines need of Node or of a browser. */
export interface Platform {
  /** Calls back after the event loop has had a turn. */
  afterHostTurn(callback: () => void): void;
  /** Undefined where there is no shared memory. */
  readonly startThread: ((events: ThreadEvents) => Thread) | undefined;
  /** How many Wasm memories to keep alive before processes start taking turns in them. */
  readonly mostMemories: number;
}
