import { COLOURS } from "../app/theme";
import type { Drawing } from "../canvas/Canvas";
import { drawCurve, drawLabel, drawRule, type Point } from "../canvas/plot";
import { onNewSound, readLatest, sampleRate } from "./history";

const SHOWN_SECONDS = 0.02;
const SEARCHED_SECONDS = 0.035;
const SMALLEST_RANGE = 0.05;

/**
 * The rising zero crossing before the highest lobe, between samples. A wave may cross zero many times in a period,
 * but that one is the same in each, so the picture stands still.
 */
export function findTrigger(samples: Float32Array, searched: number): number {
  let best = { place: searched, area: 0 };
  let lobe = { place: -1, area: 0 };
  for (let index = 1; index < samples.length; index++) {
    const [before, now] = [samples[index - 1], samples[index]];
    if (before <= 0 && now > 0) {
      if (index > searched) break;
      lobe = { place: index - now / (now - before), area: 0 };
    }
    lobe.area += Math.max(now, 0);
    if (lobe.place >= 0 && lobe.area > best.area) best = lobe;
  }
  return best.place;
}

export function oscilloscope(): Drawing {
  let range = SMALLEST_RANGE;
  return {
    subscribe: onNewSound,
    draw(surface) {
      const { width, height } = surface;
      const shown = Math.round(SHOWN_SECONDS * sampleRate());
      const searched = Math.round(SEARCHED_SECONDS * sampleRate());
      const samples = readLatest(new Float32Array(shown + searched + 2));
      const trigger = findTrigger(samples, searched);
      const first = Math.floor(trigger);
      const visible = samples.subarray(first, first + shown + 2);
      const peak = visible.reduce((largest, sample) => Math.max(largest, Math.abs(sample)), SMALLEST_RANGE);
      range = Math.max(peak, range * 0.98);

      const stride = Math.max(1, Math.floor(shown / (2 * width)));
      const points: Point[] = [];
      for (let index = 0; index < visible.length; index += stride) {
        points.push([
          ((first + index - trigger) / shown) * width,
          (height / 2) * (1 - (0.85 * visible[index]) / range),
        ]);
      }
      drawRule(surface, height / 2);
      drawCurve(surface, points, COLOURS.accent);
      drawLabel(surface, `${1000 * SHOWN_SECONDS} ms`, [width - 5, height - 4], "right");
    },
  };
}
