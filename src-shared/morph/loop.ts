import { type Loop, MAX_LOOP_POINTS, MAX_LOOP_SECONDS, type Place } from "./schema";

/** A gesture is sampled this often, and a loop moves the cursor this often. */
export const LOOP_STEP_SECONDS = MAX_LOOP_SECONDS / MAX_LOOP_POINTS;
/** A longer gap between two moves was a rest, and not a slow slide. */
const REST_SECONDS = 0.06;

function rounded(value: number): number {
  return Number(value.toFixed(4));
}

export function loopSeconds(loop: Loop): number {
  return loop[loop.length - 1][0];
}

/** Where the cursor is, so long after the loop was started. */
export function placeInLoop(loop: Loop, elapsed: number): Place {
  const seconds = elapsed % loopSeconds(loop);
  const next = loop.findIndex(([time]) => time > seconds);
  const [[start, fromX, fromY], [end, toX, toY]] = [loop[Math.max(0, next - 1)], loop[next]];
  const share = next === 0 ? 0 : (seconds - start) / (end - start);
  return { x: fromX + share * (toX - fromX), y: fromY + share * (toY - fromY) };
}

/** A gesture while it is recorded. Its time starts with the first move. */
export class LoopTake {
  private readonly points: Loop = [];
  private start: number | undefined;

  isFull(clockSeconds: number): boolean {
    return clockSeconds - (this.start ?? clockSeconds) >= MAX_LOOP_SECONDS;
  }

  add(clockSeconds: number, { x, y }: Place): void {
    this.start ??= clockSeconds;
    const last = this.points.at(-1);
    const steps = Math.min(MAX_LOOP_POINTS - 1, Math.round((clockSeconds - this.start) / LOOP_STEP_SECONDS));
    const seconds = Math.max(last?.[0] ?? 0, rounded(steps * LOOP_STEP_SECONDS));
    if (last?.[0] === seconds) this.points.pop();
    else if (last && seconds - last[0] > REST_SECONDS)
      this.points.push([rounded(seconds - LOOP_STEP_SECONDS), last[1], last[2]]);
    this.points.push([seconds, rounded(x), rounded(y)]);
  }

  /** The loop lasts until now. There is none if the cursor never moved. */
  finish(clockSeconds: number): Loop | undefined {
    const last = this.points.at(-1);
    if (!last || this.points.length < 2) return undefined;
    this.add(clockSeconds, { x: last[1], y: last[2] });
    return this.points;
  }
}
