import { lerp, splat } from "../../maths/vector";
import { Quality } from "../../runtime/quality";
import { BLOCK_FRAMES, Span } from "../../runtime/span";
import { Floats, newFloats } from "./floats";
import { readAt } from "./resample";
import { Sinc } from "./sinc";

const straight = newFloats(BLOCK_FRAMES);

function readStraight(source: Floats, places: Floats, output: Floats): void {
  for (let i = 0; i < Span.frames; i += 4) output.setFour(i, readAt(source, places.four(i)));
}

/** Reads a span as `Sinc.read` does, or by straight lines while the CPU is short. */
export function interpolate(sinc: Sinc, source: Floats, places: Floats, output: Floats): void {
  const quality = Quality.oversampling;
  if (!quality.skipped) sinc.read(source, places, Span.frames, output);
  if (quality.whole) return;
  readStraight(source.from(sinc.taps / 2 - 1), places, quality.skipped ? output : straight);
  if (quality.skipped) return;
  for (let i = 0; i < Span.frames; i += 4) {
    output.setFour(i, lerp(straight.four(i), output.four(i), splat(quality.presence(<f32>i / <f32>Span.frames))));
  }
}
