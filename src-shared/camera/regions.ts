// Tells what each patch of foreground is from its outline. Time cannot tell: a hand may be held still for ever.
import { COLOURS, contrast, PIXELS, type Picture, STRIDE, shifted } from "./picture";

/** A ghost is where something stood while the background was learned. Light is a lamp's glow or a soft shadow. */
export type RegionKind = "object" | "ghost" | "light";

const SIDES = [
  { across: 1, down: 0 },
  { across: -1, down: 0 },
  { across: 0, down: 1 },
  { across: 0, down: -1 },
];
/** Pixels to each side of an outline, to span an edge that is out of focus. */
const REACH = 2;
/** A ghost's outline is an edge in the background, and this much fainter in the frame. */
const GHOST_EDGE = 0.6;
/** As a share of the threshold. An object's difference from the background rises by the whole of it at its outline. */
const SOFT_STEP = 0.85;

const visited = new Uint8Array(PIXELS);
const queue = new Uint16Array(PIXELS);

/** Calls back with the pixels of each connected patch, which are valid only during that call. */
export function forEachRegion(mask: Uint8Array, visit: (pixels: Uint16Array) => void): void {
  visited.fill(0);
  for (let start = 0; start < PIXELS; start++) {
    if (!mask[start] || visited[start]) continue;
    let length = 0;
    queue[length++] = start;
    visited[start] = 1;
    for (let next = 0; next < length; next++) {
      for (const { across, down } of SIDES) {
        const neighbour = shifted(queue[next], across, down);
        if (!mask[neighbour] || visited[neighbour]) continue;
        visited[neighbour] = 1;
        queue[length++] = neighbour;
      }
    }
    visit(queue.subarray(0, length));
  }
}

export function kindOf(
  pixels: Uint16Array,
  mask: Uint8Array,
  frame: Picture,
  expected: Picture,
  threshold: number,
): RegionKind {
  let [length, frameEdge, backgroundEdge, step] = [0, 0, 0, 0];
  for (const pixel of pixels) {
    for (const { across, down } of SIDES) {
      if (mask[shifted(pixel, across, down)]) continue;
      const deeper = shifted(pixel, (1 - REACH) * across, (1 - REACH) * down);
      const inside = mask[deeper] ? deeper : pixel;
      const outside = shifted(pixel, REACH * across, REACH * down);
      if (mask[outside]) continue;
      length++;
      frameEdge += contrast(frame, inside, frame, outside);
      backgroundEdge += contrast(expected, inside, expected, outside);
      step += contrast(frame, inside, expected) - contrast(frame, outside, expected);
    }
  }
  if (step < SOFT_STEP * threshold * length) return "light";
  return frameEdge < GHOST_EDGE * backgroundEdge ? "ghost" : "object";
}

/** Whether a pixel is only brighter or darker than expected, unlike a hand within a patch of light. */
export function keepsHue(frame: Picture, expected: Picture, pixel: number, threshold: number): boolean {
  const at = pixel * STRIDE;
  const gain = (frame[at] + frame[at + 1] + frame[at + 2]) / (expected[at] + expected[at + 1] + expected[at + 2] + 1);
  for (let colour = 0; colour < COLOURS; colour++)
    if (Math.abs(frame[at + colour] - gain * expected[at + colour]) > threshold) return false;
  return true;
}
