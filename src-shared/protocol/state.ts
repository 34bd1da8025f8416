import type { Sound } from "../sound/schema";
import type { AudioState, RecorderState } from "./audio";
import type { LibraryState, SoundRef } from "./library";

export interface EditorState {
  sound: Sound;
  /** Where in the library the sound came from, or was last saved. */
  origin: SoundRef | null;
  unsaved: boolean;
  canUndo: boolean;
  canRedo: boolean;
}

export interface MidiState {
  /** False where the machine has no MIDI system. */
  available: boolean;
  inputs: string[];
}

/** What the host knows. Each window holds a copy, which patches keep up to date. */
export interface StudioState {
  editor: EditorState;
  library: LibraryState;
  audio: AudioState;
  recorder: RecorderState;
  midi: MidiState;
}
