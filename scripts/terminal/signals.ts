const SIGNALS = ["SIGTERM", "SIGINT"] as const;

/** Resolves on the first signal. A second one then ends the process at once. */
export function nextSignal(): Promise<void> {
  return new Promise((resolve) => {
    const release = (): void => {
      for (const signal of SIGNALS) process.removeAllListeners(signal);
    };
    release();
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        release();
        resolve();
      });
    }
  });
}
