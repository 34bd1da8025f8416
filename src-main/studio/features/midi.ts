import { messageOf, UserError } from "../../../src-shared/errors";
import type { Command } from "../../../src-shared/protocol/commands";
import { DEFAULT_MIDI, type MidiState, type MonitorLine, midiSettingsSchema } from "../../../src-shared/protocol/midi";
import { HeldNotes } from "../../control/held-notes";
import { type Decoded, MidiDecoder } from "../../control/midi/decode";
import { describeMidi } from "../../control/midi/describe";
import { MidiInputs, systemMidi } from "../../control/midi/ports";
import { watchRawPort } from "../../control/midi/raw-port";
import { givenFields, type Handlers, type Host } from "../host";
import { Setting } from "../settings";
import { throttled } from "../throttle";

const SONG_POSITION = 0xf2;
const CLOCK_HANDOVER_MILLISECONDS = 1000;
const MONITOR_LINES = 40;
const MONITOR_MILLISECONDS = 100;

const midiSetting = new Setting("midi", midiSettingsSchema, DEFAULT_MIDI);

/** With a bank, the program counts within it. Without one it counts through the whole library. */
function programCommand({ store }: Host, { bank, number }: NonNullable<Decoded["program"]>): Command {
  const { banks } = store.state.library;
  const sounds = (bank === undefined ? banks : banks.slice(bank, bank + 1)).flatMap(({ id, sounds: own }) =>
    own.map(({ name }) => ({ bank: id, name })),
  );
  if (!sounds[number])
    throw new UserError(`there is no program ${number}${bank === undefined ? "" : ` in bank ${bank}`}`);
  return { type: "loadSound", ...sounds[number] };
}

/** Carries out what each port sends. */
function router(host: Host): { receive(port: string, bytes: number[]): void; release(port?: string): void } {
  const senders = new Map<string, { decoder: MidiDecoder; held: HeldNotes }>();
  let monitor: MonitorLine[] = [];
  const showMonitor = throttled(host, MONITOR_MILLISECONDS, () =>
    host.store.update(({ midi: state }) => Object.assign(state, { monitor })),
  );

  /** Two clocks would add up, so the first port to send one keeps it until it falls silent. */
  let timekeeper = { port: "", until: 0 };
  const keepsTime = (port: string): boolean => {
    if (port !== timekeeper.port && performance.now() < timekeeper.until) return false;
    timekeeper = { port, until: performance.now() + CLOCK_HANDOVER_MILLISECONDS };
    return true;
  };

  const carryOut = (port: string, bytes: number[]): void => {
    const { mpe, programChange } = host.store.state.midi.settings;
    const sender = senders.get(port) ?? { decoder: new MidiDecoder(mpe), held: new HeldNotes() };
    senders.set(port, sender);
    const { play, input, program, clock } = sender.decoder.decode(bytes);
    for (const command of play) {
      host.dispatch(command);
      sender.held.track(command);
    }
    if (input) host.dispatch({ type: "setInput", ...input });
    if (clock && keepsTime(port)) host.dispatch({ type: "midiClock", message: clock });
    if (bytes[0] === SONG_POSITION) host.dispatch({ type: "songPosition", sixteenths: bytes[1] + 128 * bytes[2] });
    if (program && programChange) host.dispatch(programCommand(host, program));
  };

  return {
    receive(port, bytes) {
      const { ignoredPorts, ignoredChannels } = host.store.state.midi.settings;
      const ignored = ignoredPorts.includes(port) || (bytes[0] < 0xf0 && ignoredChannels.includes(bytes[0] & 15));
      try {
        if (!ignored) carryOut(port, bytes);
      } catch (error) {
        host.windows.notify("warning", `${port}: ${messageOf(error)}`);
      }
      const text = describeMidi(bytes);
      if (!text) return;
      const line = { number: (monitor.at(0)?.number ?? 0) + 1, port, text: ignored ? `${text} (ignored)` : text };
      monitor = [line, ...monitor.slice(0, MONITOR_LINES - 1)];
      showMonitor();
    },
    release(port) {
      for (const [name, { held }] of senders) {
        if (port !== undefined && name !== port) continue;
        for (const command of held.release()) host.dispatch(command);
        senders.delete(name);
      }
    },
  };
}

export async function midi(host: Host): Promise<Handlers<"setMidi">> {
  const { store, windows, settings, options } = host;
  const { receive, release } = router(host);
  const show = (change: Partial<MidiState>): void => store.update((state) => Object.assign(state.midi, change));
  let rawPorts: (() => void)[] = [];

  const showRawStatus = (path: string, problem: string | undefined): void => {
    const { rawProblems } = store.state.midi;
    if (rawProblems.find((other) => other.path === path)?.problem === problem) return;
    show({
      rawProblems: [...rawProblems.filter((other) => other.path !== path), ...(problem ? [{ path, problem }] : [])],
    });
    if (!problem) return;
    release(path);
    windows.notify("warning", `MIDI input ${problem}`);
  };
  const closeRawPorts = (): void => {
    for (const close of rawPorts) close();
  };
  const openRawPorts = (): void => {
    closeRawPorts();
    show({ rawProblems: [] });
    rawPorts = [...store.state.midi.settings.rawPorts, ...(options.rawMidi ?? [])].map(({ path, baudRate }) =>
      watchRawPort(path, baudRate, {
        message: (bytes) => receive(path, bytes),
        status: (problem) => showRawStatus(path, problem),
      }),
    );
  };

  show({ settings: midiSetting.read(settings) });
  try {
    const ports = new MidiInputs(options.midi ?? (await systemMidi()), {
      message: receive,
      unplugged(port) {
        release(port);
        windows.notify("info", `MIDI input "${port}" was unplugged.`);
      },
      portsChanged: (inputs) => show({ inputs }),
      problem: (text) => windows.notify("warning", text),
    });
    show({ available: true });
    host.onClose(() => ports.close());
  } catch {
    options.log?.("This machine has no MIDI system, so no MIDI input is open.");
  }
  openRawPorts();
  host.onClose(closeRawPorts);

  return {
    setMidi: (command) => {
      // A note whose channel or port is shut out would never end.
      release();
      show({ settings: { ...store.state.midi.settings, ...givenFields(command) } });
      midiSetting.write(settings, store.state.midi.settings);
      if (command.rawPorts) openRawPorts();
    },
  };
}
