import type { Output } from "midi";
import { messageOf } from "../../../src-shared/errors";

const POLL_MILLISECONDS = 1000;
const CONTROL_CHANGE = 0xb0;
/** A port of Timbrel's own, for other programs to listen to. Windows has no such ports. */
const OWN_PORT = "Timbrel glove";

/** Without the client number that ALSA appends, which changes with each plugging. */
function namesOf(output: Output): string[] {
  return Array.from({ length: output.getPortCount() }, (_, at) => output.getPortName(at).replace(/ \d+:\d+$/, ""));
}

export async function midiOutputs(): Promise<string[]> {
  const probe = new (await import("midi")).Output();
  try {
    return [...(process.platform === "win32" ? [] : [OWN_PORT]), ...namesOf(probe)];
  } finally {
    probe.destroy();
  }
}

/** Sends values as MIDI controls, to a port that is opened again whenever it comes back. */
export class MidiOut {
  private readonly timer = setInterval(() => this.poll(), POLL_MILLISECONDS).unref();
  private readonly latest = new Map<string, number[]>();
  private output: Output | undefined;
  private open = false;
  private closed = false;

  constructor(
    readonly port: string,
    private readonly onProblem: (problem: string | null) => void,
  ) {
    void this.poll();
  }

  /** `channel` counts from 1, and `value` runs from 0 to 1. */
  control(channel: number, control: number, value: number): void {
    const message = [CONTROL_CHANGE + channel - 1, control, Math.round(127 * value)];
    const id = `${channel} ${control}`;
    if (this.latest.get(id)?.[2] === message[2]) return;
    this.latest.set(id, message);
    try {
      if (this.open) this.output?.sendMessage(message);
    } catch {
      // The port has gone, which the next poll reports.
    }
  }

  close(): void {
    [this.closed, this.open] = [true, false];
    clearInterval(this.timer);
    this.output?.destroy();
  }

  private async poll(): Promise<void> {
    try {
      const midi = await import("midi");
      if (this.closed) return;
      this.output ??= new midi.Output();
      this.connect(this.output);
      this.onProblem(this.open ? null : `MIDI output "${this.port}" is not plugged in`);
    } catch (error) {
      // Without a MIDI system there is nothing to wait for.
      if (!this.output) clearInterval(this.timer);
      this.onProblem(`MIDI output "${this.port}" cannot be opened: ${messageOf(error)}`);
    }
  }

  private connect(output: Output): void {
    const index = namesOf(output).indexOf(this.port);
    const present = this.port === OWN_PORT || index >= 0;
    if (present === this.open) return;
    if (!present) output.closePort();
    else if (this.port === OWN_PORT) output.openVirtualPort(OWN_PORT);
    else output.openPort(index);
    this.open = present;
    for (const message of present ? this.latest.values() : []) output.sendMessage(message);
  }
}
