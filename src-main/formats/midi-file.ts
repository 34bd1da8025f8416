import { type MidiData, type MidiEvent, type MidiHeader, parseMidi } from "midi-file";
import { messageOf, UserError } from "../../src-shared/errors";

const DEFAULT_MICROSECONDS_PER_BEAT = 500000;

export interface TimedMidi {
  seconds: number;
  /** A channel message, with its status byte. */
  bytes: number[];
}

export interface MidiSong {
  /** In order of time. */
  messages: TimedMidi[];
  /** Where its longest track ends. */
  seconds: number;
}

function channelMessage(event: MidiEvent): number[] | undefined {
  switch (event.type) {
    case "noteOff":
      return [0x80 | event.channel, event.noteNumber, event.velocity];
    case "noteOn":
      return [0x90 | event.channel, event.noteNumber, event.velocity];
    case "noteAftertouch":
      return [0xa0 | event.channel, event.noteNumber, event.amount];
    case "controller":
      return [0xb0 | event.channel, event.controllerType, event.value];
    case "programChange":
      return [0xc0 | event.channel, event.programNumber];
    case "channelAftertouch":
      return [0xd0 | event.channel, event.amount];
    case "pitchBend":
      return [0xe0 | event.channel, (event.value + 8192) & 127, (event.value + 8192) >> 7];
    default:
      return undefined;
  }
}

function secondsPerTick(
  { ticksPerBeat, framesPerSecond, ticksPerFrame }: MidiHeader,
  microsecondsPerBeat: number,
): number {
  if (ticksPerBeat) return microsecondsPerBeat / 1e6 / ticksPerBeat;
  if (!framesPerSecond || !ticksPerFrame) throw new UserError("its header gives no time division");
  return 1 / ((framesPerSecond === 29 ? 30000 / 1001 : framesPerSecond) * ticksPerFrame);
}

function parse(bytes: Uint8Array): MidiData {
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== "MThd") throw new UserError("not a MIDI file");
  try {
    return parseMidi(bytes);
  } catch (error) {
    throw new UserError(`broken MIDI file (${messageOf(error)})`);
  }
}

/** Reads a Standard MIDI File, and merges its tracks through the tempo map. */
export function readMidiFile(bytes: Uint8Array): MidiSong {
  const { header, tracks } = parse(bytes);
  const events = tracks.flatMap((track) => {
    let tick = 0;
    return track.map((event) => {
      tick += event.deltaTime;
      return { tick, event };
    });
  });
  events.sort((first, second) => first.tick - second.tick);

  const messages: TimedMidi[] = [];
  let tickSeconds = secondsPerTick(header, DEFAULT_MICROSECONDS_PER_BEAT);
  let seconds = 0;
  let lastTick = 0;
  for (const { tick, event } of events) {
    seconds += (tick - lastTick) * tickSeconds;
    lastTick = tick;
    if (event.type === "setTempo") tickSeconds = secondsPerTick(header, event.microsecondsPerBeat);
    const message = channelMessage(event);
    if (message?.every(Number.isInteger)) messages.push({ seconds, bytes: message });
  }
  return { messages, seconds };
}
