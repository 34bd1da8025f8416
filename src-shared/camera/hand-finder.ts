import { clamp } from "../maths";
import { Background } from "./background";
import { HEIGHT, PIXELS, type Picture, WIDTH } from "./picture";

export const CAMERA_INPUTS = ["proximity", "x", "y", "motion"] as const;

/** The centre is left out while there is nothing to have one. */
export type CameraReading = Partial<Record<(typeof CAMERA_INPUTS)[number], number>>;

const FEWEST_PIXELS = 12;
/** Full motion changes as many pixels in a second as this many frames have. */
const FULL_MOTION = 2;
const MOTION_SECONDS = 0.08;
const LONGEST_FRAME_SECONDS = 0.2;

/** Turns reduced frames into inputs, as in a mirror: x grows to the player's right, and y upwards. */
export class HandFinder {
  private readonly background = new Background();
  private motion = 0;

  get mask(): Uint8Array {
    return this.background.mask;
  }

  /** Nothing while it learns the background. */
  take(frame: Picture, elapsedSeconds: number): CameraReading | undefined {
    const { background, mask } = this;
    const seconds = clamp(elapsedSeconds, 0.001, LONGEST_FRAME_SECONDS);
    background.take(frame, seconds);
    if (background.learning) return undefined;

    const motion = Math.min(1, background.changed / (PIXELS * seconds * FULL_MOTION));
    this.motion += (motion - this.motion) * (1 - Math.exp(-seconds / MOTION_SECONDS));
    let [count, columns, rows] = [0, 0, 0];
    for (let pixel = 0; pixel < PIXELS; pixel++) {
      if (!mask[pixel]) continue;
      count++;
      columns += pixel % WIDTH;
      rows += Math.floor(pixel / WIDTH);
    }
    if (count < FEWEST_PIXELS) return { proximity: 0, motion: this.motion };
    const centre = { x: 1 - columns / count / (WIDTH - 1), y: 1 - rows / count / (HEIGHT - 1) };
    return { proximity: count / PIXELS, ...centre, motion: this.motion };
  }
}
