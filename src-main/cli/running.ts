// For the commands that run until they are stopped.

export function log(text: string): void {
  console.error(`timbrel: ${text}`);
}

export function stopSignal(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => stop());
  });
}
