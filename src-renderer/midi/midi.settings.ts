import type { Extension } from "../app/extensions";
import { MidiSettings } from "./MidiSettings";

export const extension: Extension = { title: "MIDI", order: 20, Component: MidiSettings };
