import { HeldNotes } from "../control/held-notes";
import { MidiDecoder } from "../control/midi/decode";
import type { TimedCommand } from "../engine/offline";
import type { MidiSong } from "../formats/midi-file";

/** A note that a file never ends is held to the file's end, and at least this long after its last event. */
const UNENDED_NOTE_SECONDS = 1;

export function chordScore(keys: readonly number[], hold: number, velocity: number): TimedCommand[] {
  return [
    ...keys.map((key): TimedCommand => ({ seconds: 0, command: { type: "noteOn", key, velocity } })),
    ...keys.map((key): TimedCommand => ({ seconds: hold, command: { type: "noteOff", key } })),
  ];
}

export function songScore(song: MidiSong): TimedCommand[] {
  const held = new HeldNotes();
  const decoder = new MidiDecoder();
  const score = song.messages.flatMap(({ seconds, bytes }) =>
    decoder.decode(bytes).play.map((command) => ({ seconds, command })),
  );
  for (const { command } of score) held.track(command);
  const last = score.at(-1)?.seconds ?? 0;
  const seconds = Math.max(song.seconds, last + (held.anyKeyDown ? UNENDED_NOTE_SECONDS : 0));
  const releases = held.release().filter(({ type }) => ["noteOff", "sustain", "sostenuto"].includes(type));
  return [...score, ...releases.map((command) => ({ seconds, command }))];
}
