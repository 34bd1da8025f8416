// Not from a library: `midi-file` gives up on a whole file for one missing byte.

const META = 0xff;
const SET_TEMPO = 0x51;
const END_OF_TRACK = 0x2f;
const SYSEX = [0xf0, 0xf7];
/** System messages have no place in a file, but some writers leave them in. These are the ones with data. */
const SYSTEM_DATA_BYTES: Record<number, number> = { 241: 1, 242: 2, 243: 1 };

export interface TrackEvent {
  tick: number;
  /** A channel message, with its status byte. */
  bytes?: number[];
  /** Microseconds a beat. */
  tempo?: number;
}

class TrackReader {
  private at = 0;
  private tick = 0;
  private runningStatus = 0;
  ended: boolean;

  constructor(private readonly view: DataView) {
    this.ended = view.byteLength === 0;
  }

  /** Throws a RangeError where the track is cut off or makes no sense. */
  next(): TrackEvent {
    this.tick += this.quantity();
    const status = this.view.getUint8(this.at) < 0x80 ? this.runningStatus : this.byte();
    const event = { tick: this.tick, ...this.body(status) };
    this.ended ||= this.at >= this.view.byteLength;
    return event;
  }

  private body(status: number): Omit<TrackEvent, "tick"> {
    if (status === 0) throw new RangeError("data without a status");
    if (status === META) return this.meta();
    if (status >= 0xf0) {
      const length = SYSEX.includes(status) ? this.quantity() : (SYSTEM_DATA_BYTES[status] ?? 0);
      this.at += length;
      return {};
    }
    // It outlasts meta and SysEx events, as many writers assume.
    this.runningStatus = status;
    return { bytes: status >> 5 === 0b110 ? [status, this.byte()] : [status, this.byte(), this.byte()] };
  }

  private meta(): Omit<TrackEvent, "tick"> {
    const type = this.byte();
    const length = this.quantity();
    const start = this.at;
    this.at += length;
    this.ended = type === END_OF_TRACK;
    return type === SET_TEMPO && length === 3
      ? { tempo: this.view.getUint16(start) * 256 + this.view.getUint8(start + 2) }
      : {};
  }

  private byte(): number {
    return this.view.getUint8(this.at++);
  }

  private quantity(): number {
    for (let value = 0, length = 0; length < 4; length++) {
      const byte = this.byte();
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    throw new RangeError("a number of more than four bytes");
  }
}

export function readTrack(view: DataView): { events: TrackEvent[]; broken: boolean } {
  const reader = new TrackReader(view);
  const events: TrackEvent[] = [];
  try {
    while (!reader.ended) events.push(reader.next());
    return { events, broken: false };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { events, broken: true };
  }
}
