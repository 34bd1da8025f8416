import { Call } from "../../runtime/call";
import { Floats, hasLane } from "./floats";

/** What an editor draws on the waveform. The pulse changes with each writing, so it tells whether a note still sounds. */
@unmanaged
export class Marks {
  private pulse: f32;
  private count: f32;

  begin(): void {
    this.pulse = <f32>((<i32>this.pulse + 1) & 0xffff);
    this.count = 0;
  }

  /** `row` is a sampler's zone, or a grain's place between left and right. */
  add(frame: f32, strength: f32, row: f32): void {
    const mark = changetype<Floats>(this).from(2 + 3 * <i32>this.count);
    mark.set(0, frame);
    mark.set(1, strength);
    mark.set(2, row);
    this.count += 1;
  }
}

export function isShown(call: Call, lane: i32): bool {
  return call.voices.onMix || hasLane(call.voices.latestLane, lane);
}
