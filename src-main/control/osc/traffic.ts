import { droppedCount } from "../../../src-shared/protocol/osc";
import type { Receiver } from "./receiver";

const REPORT_MILLISECONDS = 1000;

/** Reports what was dropped, in one line a second at most. Returns the way to stop. */
export function watchTraffic(receiver: Receiver, report: (text: string) => void): () => void {
  let reported = 0;
  const timer = setInterval(() => {
    const { traffic } = receiver;
    const dropped = droppedCount(traffic);
    if (dropped > reported) report(`OSC dropped: ${dropped} so far. The last: ${traffic.lastProblem}`);
    reported = dropped;
  }, REPORT_MILLISECONDS).unref();
  return () => clearInterval(timer);
}
