import { HeldNotes } from "../../control/held-notes";
import { decodeMidi } from "../../control/midi/decode";
import { MidiInputs, type MidiListener, systemMidi } from "../../control/midi/ports";
import type { Host } from "../host";

export async function midi(host: Host): Promise<void> {
  const { store, windows } = host;
  const held = new Map<string, HeldNotes>();
  const listener: MidiListener = {
    message(port, bytes) {
      const command = decodeMidi(bytes);
      if (!command) return;
      host.dispatch(command);
      if (!held.has(port)) held.set(port, new HeldNotes());
      held.get(port)?.track(command);
    },
    unplugged(port) {
      for (const command of held.get(port)?.release() ?? []) host.dispatch(command);
      windows.notify("info", `MIDI input "${port}" was unplugged.`);
    },
    portsChanged: (inputs) => store.update((state) => Object.assign(state.midi, { inputs })),
    problem: (text) => windows.notify("warning", text),
  };

  try {
    const inputs = new MidiInputs(host.options.midi ?? (await systemMidi()), listener);
    store.update((state) => Object.assign(state.midi, { available: true }));
    host.onClose(() => inputs.close());
  } catch {
    host.options.log?.("This machine has no MIDI system, so no MIDI input is open.");
  }
}
