import { powerSaveBlocker } from "electron";
import type { Host } from "../studio/host";

const CHECK_MILLISECONDS = 250;
/** A pause between phrases is no reason to sleep. */
const LINGER_MILLISECONDS = 60000;

/** Keeps the machine awake while sound plays or a take is recorded. */
export function stayAwakeWhilePlaying(host: Pick<Host, "audio" | "store" | "onClose">): void {
  let blocker: number | undefined;
  let busyUntil = 0;
  const setBlocking = (on: boolean): void => {
    if (on) blocker ??= powerSaveBlocker.start("prevent-app-suspension");
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  };
  const timer = setInterval(() => {
    if (host.audio.meters.voices > 0 || host.store.state.recorder.file !== null)
      busyUntil = Date.now() + LINGER_MILLISECONDS;
    setBlocking(Date.now() < busyUntil);
  }, CHECK_MILLISECONDS);
  host.onClose(() => {
    clearInterval(timer);
    setBlocking(false);
  });
}
