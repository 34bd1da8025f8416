import { MIDI_CHANNELS, type PlayCommand } from "../../../src-shared/protocol/play";
import { PitchState } from "./pitch";

const FULL_14_BITS = 16383;
const FINE_OFFSET = 32;
const NO_PARAMETER = FULL_14_BITS;

const Control = {
  bank: 0,
  data: 6,
  increment: 96,
  decrement: 97,
  nrpnLow: 98,
  nrpnHigh: 99,
  rpnLow: 100,
  rpnHigh: 101,
};
const PLAYING_CONTROLS: Record<number, "wheel" | "sustain" | "sostenuto" | "slide"> = {
  1: "wheel",
  64: "sustain",
  66: "sostenuto",
  74: "slide",
};
const CLOCK_MESSAGES = { 248: "tick", 250: "start", 251: "continue", 252: "stop" } as const;

/** What a message asks for. */
export interface Decoded {
  play: PlayCommand[];
  input?: { name: string; value: number };
  /** Without a bank if none was ever selected. */
  program?: { bank?: number; number: number };
  clock?: (typeof CLOCK_MESSAGES)[keyof typeof CLOCK_MESSAGES];
}

class ChannelState {
  readonly controls = new Uint8Array(128);
  /** The controls under 32 that have been followed at once by their fine half. */
  readonly wide = new Set<number>();
  lastControl = -1;
  selected: "rpn" | "nrpn" | undefined;
  bankSelected = false;
  /** By `selected` and number. */
  readonly data = new Map<string, number>();

  pair(high: number, low: number): number {
    return 128 * this.controls[high] + this.controls[low];
  }
}

/** Reads one sender's messages, and remembers what their meaning depends on. */
export class MidiDecoder {
  private readonly channels = Array.from({ length: MIDI_CHANNELS }, () => new ChannelState());
  private readonly pitch: PitchState;

  constructor(mpe = false) {
    this.pitch = new PitchState(mpe);
  }

  decode(bytes: ArrayLike<number>): Decoded {
    const channel = bytes[0] & 15;
    const key = bytes[1] & 127;
    const second = bytes[2] & 127;
    const value = second / 127;
    switch (bytes[0] >> 4) {
      case 0x8:
        return { play: [{ type: "noteOff", channel, key }] };
      case 0x9:
        return {
          play: [value > 0 ? { type: "noteOn", channel, key, velocity: value } : { type: "noteOff", channel, key }],
        };
      case 0xa:
        return { play: [{ type: "keyPressure", channel, key, value }] };
      case 0xb:
        return this.control(channel, key, second);
      case 0xc:
        return { play: [], program: { bank: this.bank(channel), number: key } };
      case 0xd:
        return {
          play: this.toZone(channel, { type: "pressure", value: key / 127 }),
          input: named(channel, "pressure", key / 127),
        };
      case 0xe:
        return {
          play: this.pitch.bend(channel, key + 128 * second),
          input: named(channel, "bend", (key + 128 * second) / FULL_14_BITS),
        };
      default:
        return { play: [], clock: CLOCK_MESSAGES[bytes[0] as keyof typeof CLOCK_MESSAGES] };
    }
  }

  private toZone(channel: number, command: Exclude<PlayCommand, { type: "panic" }>): PlayCommand[] {
    return this.pitch.reach(channel).map((reached) => ({ ...command, channel: reached }));
  }

  /** Senders differ in which half of the bank number they count with. */
  private bank(channel: number): number | undefined {
    const state = this.channels[channel];
    if (!state.bankSelected) return undefined;
    return state.controls[FINE_OFFSET] === 0 ? state.controls[Control.bank] : state.pair(Control.bank, FINE_OFFSET);
  }

  private control(channel: number, number: number, byte: number): Decoded {
    const state = this.channels[channel];
    const coarse = number - FINE_OFFSET;
    if (coarse >= 0 && coarse < FINE_OFFSET && state.lastControl === coarse) state.wide.add(coarse);
    state.lastControl = number;
    state.controls[number] = byte;

    if (number >= 120) return { play: this.mode(channel, number) };
    if (number >= Control.nrpnLow && number <= Control.rpnHigh) {
      state.selected = number >= Control.rpnLow ? "rpn" : "nrpn";
      return { play: [] };
    }
    const entry = this.dataEntry(channel, number, byte);
    if (entry) return entry;
    if (number === Control.bank || coarse === Control.bank) state.bankSelected = true;

    const own = state.wide.has(coarse) ? coarse : number;
    if (state.wide.has(number)) state.controls[number + FINE_OFFSET] = 0;
    const value = state.wide.has(own) ? state.pair(own, own + FINE_OFFSET) / FULL_14_BITS : byte / 127;
    const type = PLAYING_CONTROLS[own];
    return { play: type ? this.toZone(channel, { type, value }) : [], input: named(channel, `cc${own}`, value) };
  }

  /** The mode messages above 123 end all notes too. */
  private mode(channel: number, number: number): PlayCommand[] {
    if (number === 122) return [];
    if (number !== 121) return this.toZone(channel, { type: number === 120 ? "allSoundOff" : "allNotesOff" });
    this.channels[channel].selected = undefined;
    return [...this.toZone(channel, { type: "resetControllers" }), ...this.pitch.reset(channel)];
  }

  private dataEntry(channel: number, number: number, byte: number): Decoded | undefined {
    const state = this.channels[channel];
    const { selected, data } = state;
    const parameter =
      selected === "rpn" ? state.pair(Control.rpnHigh, Control.rpnLow) : state.pair(Control.nrpnHigh, Control.nrpnLow);
    const old = data.get(`${selected}${parameter}`) ?? 0;
    const wide = state.wide.has(Control.data);
    const values: Record<number, number> = {
      [Control.data]: 128 * byte,
      [Control.data + FINE_OFFSET]: (old & ~127) + byte,
      [Control.increment]: Math.min(old + (wide ? 1 : 128), FULL_14_BITS),
      [Control.decrement]: Math.max(old - (wide ? 1 : 128), 0),
    };
    if (!selected || parameter === NO_PARAMETER || !(number in values)) return undefined;
    const value = values[number];
    data.set(`${selected}${parameter}`, value);
    if (selected === "rpn") return { play: this.pitch.setRegistered(channel, parameter, value) };
    return { play: [], input: named(channel, `nrpn${parameter}`, wide ? value / FULL_14_BITS : (value >> 7) / 127) };
  }
}

function named(channel: number, control: string, value: number): Decoded["input"] {
  return { name: `midi.${channel + 1}.${control}`, value };
}
