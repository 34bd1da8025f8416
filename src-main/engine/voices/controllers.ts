import { MIDI_CHANNELS } from "../../../src-shared/protocol/play";
import { ALL_CHANNELS } from "../events";

const PEDAL_DOWN = 0.5;

/** Where the wheels and pedals stand. It outlasts a change of sound. */
export class Controllers {
  /** The wheel is one for the whole instrument; the rest go by channel. */
  wheel = 0;
  readonly bend = new Float64Array(MIDI_CHANNELS);
  readonly transpose = new Float64Array(MIDI_CHANNELS);
  readonly pressure = new Float64Array(MIDI_CHANNELS);
  readonly slide = new Float64Array(MIDI_CHANNELS);
  readonly sustain = new Float64Array(MIDI_CHANNELS);
  readonly sostenuto = new Float64Array(MIDI_CHANNELS);

  set(values: Float64Array, channel: number, value: number): void {
    if (channel === ALL_CHANNELS) values.fill(value);
    else values[channel] = value;
  }

  isDown(pedal: Float64Array, channel: number): boolean {
    return pedal[channel] >= PEDAL_DOWN;
  }

  reset(channel: number): void {
    this.set(this.bend, channel, 0);
    this.set(this.pressure, channel, 0);
    this.set(this.sustain, channel, 0);
    this.set(this.sostenuto, channel, 0);
  }
}

export function isOnChannel(own: number, addressed: number): boolean {
  return addressed === ALL_CHANNELS || addressed === own;
}
