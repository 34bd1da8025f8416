import { constants, getPriority, setPriority } from "node:os";

/** Takes the highest priority allowed, up to "high": on Linux for this thread and those it starts, elsewhere for all. */
export function raisePriority(): void {
  for (let priority = constants.priority.PRIORITY_HIGH; priority < getPriority(); priority++) {
    try {
      setPriority(priority);
      return;
    } catch {
      // The user's limit may allow a lower one.
    }
  }
}
