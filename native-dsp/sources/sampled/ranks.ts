import { allowedOf, Quality } from "../../runtime/quality";

/** Which of a line's streams play in this span. While the CPU is short, that is not all of them. */
export namespace Ranks {
  /** Those before `kept` play in full, and from there to `reach` they are fading in or out. */
  export let kept: i32 = 0;
  export let reach: i32 = 0;
  /** The fading streams' gain at the span's start and at its end. */
  export let from: f32 = 0;
  export let to: f32 = 0;
  /** The sum of the squared gains, and how many equal streams would add up as these do. */
  export let power: f32 = 0;
  export let voices: f32 = 0;

  export function select(count: i32, fewest: i32): void {
    const share = Quality.streams;
    const before = allowedOf(count, share.before, fewest);
    const after = allowedOf(count, share.after, fewest);
    kept = min(before, after);
    reach = max(before, after);
    from = after > before ? share.start : <f32>1 - share.start;
    to = after > before ? share.end : <f32>1 - share.end;
    const fading = <f32>(reach - kept) * to;
    const sum = <f32>kept + fading;
    power = <f32>kept + fading * to;
    voices = (sum * sum) / power;
  }
}
