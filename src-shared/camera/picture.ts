/** The reduced frame. Shrinking averages away most of a camera's noise. */
export const WIDTH = 80;
export const HEIGHT = 60;
export const PIXELS = WIDTH * HEIGHT;
export const COLOURS = 3;

/** Red, green, blue and an unused fourth for each pixel, from 0 to 255, as a canvas gives them. */
export type Picture = Uint8ClampedArray | Float32Array;
export const STRIDE = 4;

export function newPicture(): Float32Array {
  return new Float32Array(PIXELS * STRIDE);
}

/** The largest difference in any colour. */
export function contrast(first: Picture, firstPixel: number, second: Picture, secondPixel = firstPixel): number {
  const a = firstPixel * STRIDE;
  const b = secondPixel * STRIDE;
  return Math.max(
    Math.abs(first[a] - second[b]),
    Math.abs(first[a + 1] - second[b + 1]),
    Math.abs(first[a + 2] - second[b + 2]),
  );
}

/** The pixel so far across and down from another, or the nearest one inside the frame. */
export function shifted(pixel: number, across: number, down: number): number {
  const x = Math.max(0, Math.min(WIDTH - 1, (pixel % WIDTH) + across));
  const y = Math.max(0, Math.min(HEIGHT - 1, Math.floor(pixel / WIDTH) + down));
  return y * WIDTH + x;
}

/** For each pixel, how many of the nine around and at it are set. */
export function countNeighbours(mask: Uint8Array, counts: Uint8Array): void {
  for (let row = 0; row < PIXELS; row += WIDTH) {
    const above = Math.max(row - WIDTH, 0);
    const below = Math.min(row + WIDTH, PIXELS - WIDTH);
    let middle = mask[above] + mask[row] + mask[below];
    let left = middle;
    for (let x = 0; x < WIDTH; x++) {
      const next = Math.min(x + 1, WIDTH - 1);
      const right = mask[above + next] + mask[row + next] + mask[below + next];
      counts[row + x] = left + middle + right;
      left = middle;
      middle = right;
    }
  }
}
