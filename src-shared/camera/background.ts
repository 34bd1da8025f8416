import { followLighting, type Lighting, light, UNCHANGED } from "./lighting";
import { COLOURS, contrast, countNeighbours, newPicture, PIXELS, type Picture, STRIDE } from "./picture";
import { forEachRegion, keepsHue, kindOf } from "./regions";

/** A camera that has just opened is still finding its exposure. */
const SETTLE_SECONDS = 0.4;
const LEARN_SECONDS = 0.6;
const ADAPT_SECONDS = 5;
/** How long a ghost or a patch of light must rest before it joins the background. */
const REST_SECONDS = 0.3;
const LOWEST_THRESHOLD = 18;
const HIGHEST_THRESHOLD = 60;
/** Times the median change of a pixel from frame to frame. */
const NOISE_MARGIN = 2.5;
const MAJORITY = 5;

/** Learns a background, and marks what stands before it. */
export class Background {
  /** 1 for foreground. */
  readonly mask = new Uint8Array(PIXELS);
  /** How many pixels of the foreground came, went or changed in the last frame. */
  changed = 0;
  private readonly learned = newPicture();
  /** The background in the present light. */
  private readonly expected = newPicture();
  private readonly previous = newPicture();
  private readonly differs = new Uint8Array(PIXELS);
  private readonly neighbours = new Uint8Array(PIXELS);
  private readonly rested = new Float32Array(PIXELS);
  private lighting: Lighting = UNCHANGED;
  private threshold = LOWEST_THRESHOLD;
  private age = 0;
  private framesLearned = 0;

  get learning(): boolean {
    return this.age < SETTLE_SECONDS + LEARN_SECONDS || this.framesLearned === 0;
  }

  /** `seconds` is the time since the frame before. */
  take(frame: Picture, seconds: number): void {
    if (this.learning) this.learn(frame, seconds);
    else {
      this.lighting = followLighting(frame, this.learned, this.mask, this.lighting, this.threshold);
      this.subtract(frame, seconds);
      this.adapt(frame, seconds);
    }
    this.previous.set(frame);
  }

  private learn(frame: Picture, seconds: number): void {
    this.age += seconds;
    if (this.age < SETTLE_SECONDS) return;
    const share = 1 / ++this.framesLearned;
    for (let pixel = 0; pixel < PIXELS; pixel++) this.blend(frame, pixel, share);
    if (this.learning) return;
    const changes = Float32Array.from(this.mask, (_, pixel) => contrast(frame, pixel, this.previous));
    const noise = changes.sort()[PIXELS / 2];
    this.threshold = Math.min(HIGHEST_THRESHOLD, Math.max(LOWEST_THRESHOLD, NOISE_MARGIN * noise));
  }

  private subtract(frame: Picture, seconds: number): void {
    const { mask, expected, differs, neighbours, rested, threshold } = this;
    for (let pixel = 0; pixel < PIXELS; pixel++) {
      light(this.learned, this.lighting, pixel, expected);
      differs[pixel] = contrast(frame, pixel, expected) > threshold ? 1 : 0;
    }
    countNeighbours(differs, neighbours);
    this.changed = 0;
    for (let pixel = 0; pixel < PIXELS; pixel++) {
      const inFront = neighbours[pixel] >= MAJORITY ? 1 : 0;
      const moved = (inFront || mask[pixel]) && contrast(frame, pixel, this.previous) > threshold;
      if (moved) this.changed++;
      rested[pixel] = inFront && !moved ? rested[pixel] + seconds : 0;
      mask[pixel] = inFront;
    }
  }

  /** Nothing under or beside an object is learned, so it is never swallowed and leaves nothing behind. */
  private adapt(frame: Picture, seconds: number): void {
    const { mask, expected, neighbours, rested, threshold } = this;
    countNeighbours(mask, neighbours);
    for (let pixel = 0; pixel < PIXELS; pixel++)
      if (neighbours[pixel] === 0) this.blend(frame, pixel, seconds / ADAPT_SECONDS);
    forEachRegion(mask, (pixels) => {
      const kind = kindOf(pixels, mask, frame, expected, threshold);
      if (kind === "object") return;
      const resting = pixels.filter((pixel) => rested[pixel] > REST_SECONDS);
      // All at once, since half of a patch would have a sharp outline, and pass for an object.
      if (resting.length < 0.7 * pixels.length) return;
      for (const pixel of pixels)
        if (kind === "ghost" || keepsHue(frame, expected, pixel, threshold)) this.blend(frame, pixel, 1);
    });
  }

  /** Moves a pixel of the background towards the frame, as that would look in the light of the start. */
  private blend(frame: Picture, pixel: number, share: number): void {
    for (let colour = 0; colour < COLOURS; colour++) {
      const { gain, offset } = this.lighting[colour];
      const at = pixel * STRIDE + colour;
      const clipped = frame[at] === 255 && this.expected[at] === 255;
      if (!clipped) this.learned[at] += share * (Math.max(0, (frame[at] - offset) / gain) - this.learned[at]);
    }
  }
}
