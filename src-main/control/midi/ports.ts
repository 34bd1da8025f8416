import { messageOf } from "../../../src-shared/errors";

const POLL_MILLISECONDS = 500;

/** The part of the `midi` package's Input that is used. */
export interface MidiPort {
  getPortCount(): number;
  getPortName(index: number): string;
  openPort(index: number): void;
  ignoreTypes(sysex: boolean, timing: boolean, activeSensing: boolean): void;
  on(event: "message", listener: (deltaSeconds: number, bytes: number[]) => void): unknown;
  destroy(): void;
}

export type MidiBackend = () => MidiPort;

export interface MidiListener {
  message(port: string, bytes: number[]): void;
  unplugged(port: string): void;
  portsChanged(ports: string[]): void;
  problem(text: string): void;
}

export async function systemMidi(): Promise<MidiBackend> {
  const { Input } = await import("midi");
  return () => new Input();
}

export function portNames(probe: MidiPort): string[] {
  return Array.from({ length: probe.getPortCount() }, (_, index) => probe.getPortName(index));
}

/** ALSA appends a client number that changes with each plugging. Twins of one model are numbered instead. */
function lastingNames(systemNames: readonly string[]): string[] {
  const plain = systemNames.map((name) => name.replace(/ \d+:\d+$/, ""));
  return plain.map((name, index) => {
    const earlier = plain.slice(0, index).filter((other) => other === name).length;
    return earlier > 0 ? `${name} (${earlier + 1})` : name;
  });
}

/** Keeps every MIDI input open. The package has no hot-plug events, so it polls the names. */
export class MidiInputs {
  private readonly probe: MidiPort;
  private readonly timer: NodeJS.Timeout;
  /** By lasting name. A port that would not open stays here without one, so that it is reported once. */
  private readonly open = new Map<string, { systemName: string; port?: MidiPort }>();

  /** Throws where the machine has no MIDI system. */
  constructor(
    private readonly backend: MidiBackend,
    private readonly listener: MidiListener,
  ) {
    this.probe = backend();
    this.poll();
    this.timer = setInterval(() => this.poll(), POLL_MILLISECONDS).unref();
  }

  close(): void {
    clearInterval(this.timer);
    for (const { port } of this.open.values()) port?.destroy();
    this.probe.destroy();
  }

  private poll(): void {
    let systemNames: string[];
    try {
      systemNames = portNames(this.probe);
    } catch {
      // A port vanished while the list was read. The next poll sees the result.
      return;
    }
    const names = lastingNames(systemNames);
    const before = this.openNames();
    for (const [name, { systemName, port }] of this.open) {
      if (systemNames[names.indexOf(name)] === systemName) continue;
      port?.destroy();
      this.open.delete(name);
      this.listener.unplugged(name);
    }
    for (const [index, name] of names.entries()) {
      if (!this.open.get(name)?.port)
        this.open.set(name, { systemName: systemNames[index], port: this.connect(name, index) });
    }
    if (this.openNames().join("\n") !== before.join("\n")) this.listener.portsChanged(this.openNames());
  }

  private openNames(): string[] {
    return [...this.open].flatMap(([name, { port }]) => (port ? [name] : []));
  }

  private connect(name: string, index: number): MidiPort | undefined {
    let port: MidiPort | undefined;
    try {
      port = this.backend();
      port.on("message", (_deltaSeconds, bytes) => this.listener.message(name, bytes));
      port.openPort(index);
      port.ignoreTypes(true, false, true);
      return port;
    } catch (error) {
      port?.destroy();
      if (!this.open.has(name)) this.listener.problem(`MIDI input "${name}" cannot be opened: ${messageOf(error)}`);
      return undefined;
    }
  }
}
