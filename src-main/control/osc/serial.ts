import type { SerialPort } from "serialport";
import { messageOf } from "../../../src-shared/errors";
import { SlipFraming } from "./framing";
import { type Inlet, streamPeer } from "./peer";

const RETRY_MILLISECONDS = 1000;

/** SLIP over a serial port, which is opened again whenever it comes back. */
export class SerialLink {
  private port: SerialPort | undefined;
  private retry: NodeJS.Timeout | undefined;
  private opening: Promise<void> | undefined;
  private closed = false;

  /** `onStatus` is given the problem, or null once the port is open. */
  constructor(
    private readonly path: string,
    private readonly baudRate: number,
    private readonly inlet: Inlet,
    private readonly onStatus: (problem: string | null) => void,
  ) {}

  open(): Promise<void> {
    this.opening = this.connect().catch((error) =>
      this.lose(messageOf(error).replace(/^Error:? |, cannot open .*/g, "")),
    );
    return this.opening;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    await this.opening;
    const { port } = this;
    if (port?.isOpen) await new Promise((done) => port.close(done));
  }

  private async connect(): Promise<void> {
    const { SerialPort } = await import("serialport");
    const port = new SerialPort({ path: this.path, baudRate: this.baudRate, autoOpen: false });
    await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())));
    this.port = port;
    port.on("error", () => port.isOpen && port.close());
    port.once("close", () => this.lose("it was unplugged"));
    streamPeer({ name: this.path, serial: true }, port, new SlipFraming(), this.inlet);
    this.onStatus(null);
  }

  private lose(cause: string): void {
    if (this.closed) return;
    this.onStatus(`${this.path}: ${cause}`);
    this.retry = setTimeout(() => this.open(), RETRY_MILLISECONDS).unref();
  }
}

export async function serialPorts(): Promise<string[]> {
  const { SerialPort } = await import("serialport");
  return (await SerialPort.list()).map((port) => port.path);
}
