const FIRST_REAL_TIME = 0xf8;
const FIRST_SYSTEM = 0xf0;

/** Cuts plain MIDI bytes into channel and real-time messages. System common and exclusive ones are passed over. */
export class MidiByteStream {
  private message: number[] = [];

  constructor(private readonly onMessage: (bytes: number[]) => void) {}

  write(bytes: Uint8Array): void {
    for (const byte of bytes) {
      // A real-time byte may stand anywhere, even inside another message.
      if (byte >= FIRST_REAL_TIME) this.onMessage([byte]);
      else if (byte >= 0x80) this.message = byte < FIRST_SYSTEM ? [byte] : [];
      else if (this.message.length > 0) this.addData(byte);
    }
  }

  private addData(byte: number): void {
    const [status] = this.message;
    const length = status >> 5 === 0b110 ? 2 : 3;
    if (this.message.push(byte) < length) return;
    this.onMessage(this.message);
    // Running status: the next message may leave its status out.
    this.message = [status];
  }
}
