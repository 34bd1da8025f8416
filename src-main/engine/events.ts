import type { PlayCommand } from "../../src-shared/protocol/play";

export const ALL_CHANNELS = -1;

/** An event is four numbers: its kind, a channel, and two arguments. */
export const EventKind = {
  noteOn: 0,
  noteOff: 1,
  keyPressure: 2,
  bend: 3,
  wheel: 4,
  pressure: 5,
  slide: 6,
  sustain: 7,
  sostenuto: 8,
  allNotesOff: 9,
  allSoundOff: 10,
  resetControllers: 11,
  panic: 12,
  /** The module's index in place of the channel, then the parameter's index and its value. */
  param: 13,
  /** A patch or a tuning that waits beside the queue takes effect. */
  patch: 14,
  transpose: 15,
  /** Whether to jump in place of the channel, then an outside clock's tempo, or 0 for none, and its beats. */
  clock: 16,
} as const;

/** Where events go: the engine's queue, timed in frames, or the ring to the audio worker, timed in milliseconds. */
export interface EventSink {
  push(time: number, kind: number, channel: number, a: number, b: number): void;
}

export function pushPlay(sink: EventSink, time: number, command: PlayCommand): void {
  const key = "key" in command ? command.key : undefined;
  const channel = ("channel" in command ? command.channel : undefined) ?? (key === undefined ? ALL_CHANNELS : 0);
  const value = "value" in command ? command.value : "velocity" in command ? command.velocity : 0;
  const kind = command.type === "noteOn" && value === 0 ? EventKind.noteOff : EventKind[command.type];
  sink.push(time, kind, channel, key ?? 0, value);
}
