import { writeMidi } from "midi-file";

/** A MIDI file of `[seconds, event]` in order, with a tick of one millisecond. */
export function midiBytes(events) {
  const ticks = events.map(([seconds]) => Math.round(1000 * seconds));
  const track = events.map(([, event], index) => ({
    channel: 0,
    ...event,
    deltaTime: ticks[index] - (ticks[index - 1] ?? 0),
  }));
  const end = { type: "endOfTrack", deltaTime: 0 };
  return Buffer.from(writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 500 }, tracks: [[...track, end]] }));
}

export const note = (noteNumber, from, to, channel = 0) => [
  [from, { type: "noteOn", noteNumber, velocity: 127, channel }],
  [to, { type: "noteOff", noteNumber, velocity: 0, channel }],
];

export async function openSong(send, bytes, name = "song.mid") {
  await send({ type: "upload", upload: "song", name, base64: bytes.toString("base64") });
  return send({ type: "openSong", upload: "song" });
}
