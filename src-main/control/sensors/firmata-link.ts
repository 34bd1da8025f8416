import { EventEmitter } from "node:events";
import type { Firmata } from "firmata-io";
import type * as Five from "johnny-five";
import type { SerialPort } from "serialport";
import { messageOf } from "../../../src-shared/errors";

const TICK_MILLISECONDS = 500;
/** Opening the port restarts most boards, and Firmata then blinks for some seconds before it speaks. */
const GREETING_TICKS = 30;
/** A Bluetooth port stays open when the board goes out of reach, so only silence tells. */
const SILENT_TICKS = 6;
const ASK_VERSION = [0xf9];
const ASK_FIRMWARE = [0xf0, 0x79, 0xf7];

export interface ConnectedBoard {
  five: typeof Five;
  board: Five.Board;
  io: Firmata;
  baudRate: number;
}

export interface LinkListener {
  /** The board has answered, or has restarted and forgotten its set-up. */
  ready(connected: ConnectedBoard): void;
  lost(problem: string): void;
}

/** Keeps a Firmata board connected, for as long as it takes. */
export class FirmataLink {
  private readonly timer = setInterval(() => this.tick(), TICK_MILLISECONDS).unref();
  private port: SerialPort | undefined;
  private io: Firmata | undefined;
  /** Opening or closing. */
  private busy: Promise<unknown> | undefined;
  private ready = false;
  private closed = false;
  private quietTicks = 0;

  constructor(
    readonly path: string,
    readonly baudRate: number,
    private readonly listener: LinkListener,
  ) {
    this.tick();
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.timer);
    await this.busy;
    // What was last written puts out the lights. A port that hangs is not waited for.
    if (this.ready)
      await new Promise((done) => [this.port?.write([], done), setTimeout(done, TICK_MILLISECONDS).unref()]);
    await this.release();
  }

  private tick(): void {
    if (this.busy) return;
    if (!this.port) this.waitFor(this.open().catch((error) => this.lose(causeOf(error))));
    else if (++this.quietTicks <= (this.ready ? SILENT_TICKS : GREETING_TICKS))
      this.port.write(this.ready ? ASK_VERSION : [...ASK_VERSION, ...ASK_FIRMWARE]);
    else if (this.ready) this.lose("the board has stopped answering");
    else this.lose(`no answer at ${this.baudRate} baud. Upload StandardFirmata to the board`);
  }

  private waitFor(work: Promise<unknown>): void {
    const busy = work.then(() => {
      if (this.busy === busy) this.busy = undefined;
    });
    this.busy = busy;
  }

  private async open(): Promise<void> {
    const [serial, firmata, five] = await Promise.all([
      import("serialport"),
      import("firmata-io"),
      import("johnny-five"),
    ]);
    const port = new serial.SerialPort({ path: this.path, baudRate: this.baudRate, autoOpen: false });
    await new Promise<void>((opened, failed) => port.open((error) => (error ? failed(error) : opened())));
    // johnny-five never lets go of a board, so it gets a stand-in that can be cut off from the port.
    const transport = Object.assign(new EventEmitter(), {
      write: (bytes: Buffer, done: () => void) => this.io === io && this.port?.write(bytes, done),
    });
    const io: Firmata = new firmata.default.Firmata(transport);
    clearTimeout(io.reportVersionTimeoutId);
    [this.port, this.io, this.quietTicks] = [port, io, 0];

    const guarded = (work: () => void): void => {
      try {
        if (this.port === port && !this.closed) work();
      } catch (error) {
        this.lose(`what it sends is not Firmata (${messageOf(error)})`);
      }
    };
    for (const event of ["close", "error"]) port.on(event, () => guarded(() => this.lose("it was unplugged")));
    port.on("data", (bytes: Buffer) => guarded(() => transport.emit("data", bytes)));
    io.on("reportversion", () => this.ready && this.heard());
    io.on("analog-read", () => this.ready && this.heard());
    io.once("ready", () => {
      const options = { io, repl: false, sigint: false, debug: false };
      const board = new five.default.Board(options);
      const announce = (): void =>
        guarded(() => this.listener.ready({ five: five.default, board, io, baudRate: this.baudRate }));
      board.on("ready", () => {
        this.ready = this.io === io;
        this.heard();
        io.on("queryfirmware", announce);
        announce();
      });
    });
  }

  private heard(): void {
    this.quietTicks = 0;
  }

  private lose(cause: string): void {
    if (this.port) this.waitFor(this.release());
    if (!this.closed) this.listener.lost(`${this.path}: ${cause}`);
  }

  private async release(): Promise<void> {
    const { port, io } = this;
    [this.port, this.io, this.ready] = [undefined, undefined, false];
    // johnny-five's own handler of "ready" ends its time-out, and has yet to run if the board has only just answered.
    setImmediate(() => io?.removeAllListeners());
    if (port?.isOpen) await new Promise((done) => port.close(done));
  }
}

function causeOf(error: unknown): string {
  const cause = messageOf(error).replace(/^Error:? |, cannot open .*/g, "");
  if (/no such file|file not found/i.test(cause)) return "it is not plugged in";
  return /cannot lock|access denied|busy/i.test(cause) ? "another program is using it" : cause;
}
