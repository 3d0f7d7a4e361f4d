/** A page that is being reloaded may hold on for a moment after the new one has started. */
const PATIENCE = 2000;

/** Takes a lock that every tab and worker of the origin shares. The browser frees it if the page goes away. */
export function takeLock(name: string): Promise<() => Promise<void>> {
  return new Promise((resolve, reject) => {
    const hold = (lock: Lock | null): Promise<void> | undefined => {
      if (!lock) return void reject(Object.assign(new Error("another board or tab has it mounted"), { code: "EBUSY" }));
      return new Promise((release) =>
        resolve(() => {
          release();
          return released;
        }),
      );
    };
    const signal = AbortSignal.timeout(PATIENCE);
    // A busy page can run out of patience before it hears that the lock was free, so it asks once more.
    const released: Promise<void> = navigator.locks
      .request(name, { signal }, hold)
      .catch((error) => (signal.aborted ? navigator.locks.request(name, { ifAvailable: true }, hold) : reject(error)))
      .then(() => {}, reject);
  });
}
