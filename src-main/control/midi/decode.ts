import type { PlayCommand } from "../../../src-shared/protocol/play";

const BEND_CENTRE = 8192;

const CONTINUOUS_CONTROLS: Record<number, "wheel" | "sustain" | "sostenuto" | "slide"> = {
  1: "wheel",
  64: "sustain",
  66: "sostenuto",
  74: "slide",
};

function decodeControl(channel: number, control: number, value: number): PlayCommand | undefined {
  if (control in CONTINUOUS_CONTROLS) return { type: CONTINUOUS_CONTROLS[control], channel, value };
  if (control === 120) return { type: "allSoundOff", channel };
  if (control === 121) return { type: "resetControllers", channel };
  // The mode messages above 123 end all notes too.
  return control >= 123 ? { type: "allNotesOff", channel } : undefined;
}

/** What a MIDI channel message asks of the instrument, if anything. */
export function decodeMidi(bytes: ArrayLike<number>): PlayCommand | undefined {
  const channel = bytes[0] & 15;
  const first = bytes[1] & 127;
  const second = bytes[2] & 127;
  switch (bytes[0] >> 4) {
    case 0x8:
      return { type: "noteOff", channel, key: first };
    case 0x9:
      return second > 0
        ? { type: "noteOn", channel, key: first, velocity: second / 127 }
        : { type: "noteOff", channel, key: first };
    case 0xa:
      return { type: "keyPressure", channel, key: first, value: second / 127 };
    case 0xb:
      return decodeControl(channel, first, second / 127);
    case 0xd:
      return { type: "pressure", channel, value: first / 127 };
    case 0xe: {
      const bend = first + 128 * second - BEND_CENTRE;
      return { type: "bend", channel, value: bend / (bend > 0 ? BEND_CENTRE - 1 : BEND_CENTRE) };
    }
    default:
      return undefined;
  }
}
