import { tempoParam } from "../../../src-shared/sound/voices";
import { PulseMeter } from "./pulse-meter";

const REMEMBERED_TAPS = 8;
/** A tap that misses the beat by this share of it starts a new tempo. */
const OFF_BEAT = 0.4;

export class TapTempo {
  /** Goes up with each new row of taps. */
  row = 0;
  private readonly meter = new PulseMeter(1, REMEMBERED_TAPS);

  /** The tempo, to a tenth, from the second tap of a row on. */
  tap(time: number): number | undefined {
    const { meter } = this;
    const gap = meter.gapBefore(time);
    const beats = meter.tempo === undefined ? 1 : (gap * meter.tempo) / 60000;
    if (gap > 60000 / tempoParam.min || Math.abs(beats - 1) > OFF_BEAT) {
      meter.reset();
      this.row++;
    }
    meter.add(time);
    return meter.tempo && Math.round(10 * meter.tempo) / 10;
  }
}
