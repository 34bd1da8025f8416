// How the light of the whole picture differs from when the background was learned: a line for each colour.
import { COLOURS, contrast, newPicture, PIXELS, type Picture, STRIDE } from "./picture";

export type Lighting = readonly { gain: number; offset: number }[];

export const UNCHANGED: Lighting = Array.from({ length: COLOURS }, () => ({ gain: 1, offset: 0 }));

/** Seven shares no factor with the width, so these lie evenly. */
const SAMPLES = Array.from({ length: Math.floor(PIXELS / 7) }, (_, index) => 7 * index);
const FEWEST_SAMPLES = 40;
/** A background with less range than this gives no slope, so only a gain is fitted. */
const LEAST_RANGE = 24;
const GREY = 128;
/** What goes further in brightness or in tint is something in front of the lens. */
const MOST_GAIN = 5;
const MOST_TINT = 1.5;
/** The share of the picture that a new light must explain, where the last mask is no guide. */
const CONVINCING = 0.8;
const trial = newPicture();

function middle(values: readonly number[]): number {
  return Float32Array.from(values).sort()[values.length >> 1];
}

/** A line through the medians of the darker and the brighter half, which a hand in a minority of them cannot move. */
function fitColour(frame: Picture, background: Picture, places: readonly number[]): Lighting[number] {
  const pointOf = (part: readonly number[]): [learned: number, seen: number] => {
    const learned = middle(part.map((at) => background[at])) + 1;
    return [learned, learned * middle(part.map((at) => (frame[at] + 1) / (background[at] + 1)))];
  };
  const unclipped = places.filter((at) => frame[at] < 255);
  const usable = unclipped.length < FEWEST_SAMPLES ? [...places] : unclipped;
  usable.sort((first, second) => background[first] - background[second]);
  const [dark, darkSeen] = pointOf(usable.slice(0, usable.length >> 1));
  const [bright, brightSeen] = pointOf(usable.slice(usable.length >> 1));
  if (bright - dark < LEAST_RANGE) return { gain: (darkSeen + brightSeen) / (dark + bright), offset: 0 };
  const gain = (brightSeen - darkSeen) / (bright - dark);
  return { gain, offset: darkSeen - gain * dark };
}

function fit(frame: Picture, background: Picture, pixels: readonly number[]): Lighting | undefined {
  if (pixels.length < FEWEST_SAMPLES) return undefined;
  const lighting = UNCHANGED.map((_, colour) =>
    fitColour(
      frame,
      background,
      pixels.map((pixel) => pixel * STRIDE + colour),
    ),
  );
  const greys = lighting.map(({ gain, offset }) => gain * GREY + offset);
  const possible = lighting.every(({ gain }) => gain > 1 / MOST_GAIN && gain < MOST_GAIN);
  return possible && Math.max(...greys) < MOST_TINT * Math.min(...greys) ? lighting : undefined;
}

/** Writes how one pixel of the background looks in this light. */
export function light(background: Picture, lighting: Lighting, pixel: number, lit: Picture): void {
  for (let colour = 0; colour < COLOURS; colour++) {
    const { gain, offset } = lighting[colour];
    const at = pixel * STRIDE + colour;
    lit[at] = Math.max(0, Math.min(255, gain * background[at] + offset));
  }
}

/** The light of this frame. `mask` marks what was foreground in the one before, whose light was `last`. */
export function followLighting(
  frame: Picture,
  background: Picture,
  mask: Uint8Array,
  last: Lighting,
  threshold: number,
): Lighting {
  const explained = (lighting: Lighting): number => {
    for (const pixel of SAMPLES) light(background, lighting, pixel, trial);
    return SAMPLES.filter((pixel) => contrast(frame, pixel, trial) < threshold).length / SAMPLES.length;
  };
  const clear = SAMPLES.filter((pixel) => !mask[pixel]);
  const fitted = fit(frame, background, clear);
  const best = fitted && explained(fitted) >= explained(last) - 0.01 ? fitted : last;
  if (clear.length > SAMPLES.length / 2) return best;
  // The light may have changed while the lens was covered.
  const afresh = fit(frame, background, SAMPLES);
  return afresh && explained(afresh) > CONVINCING ? afresh : best;
}
