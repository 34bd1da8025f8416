const MAX_BYTES = 32 * 1024 * 1024;
const CROWDED_BYTES = 1024 * 1024;
/** What an item costs beside its own bytes. */
const OVERHEAD_BYTES = 128;
const SLICE_MILLISECONDS = 2;
/** Node reads at most this many datagrams in one turn of its loop, so after such a turn the socket holds more. */
const READS_PER_TURN = 32;
/** What is read late is only late, but what the socket has no room for is lost. So reading comes first, for this long. */
const LONGEST_READING_MILLISECONDS = 100;

/** Stands between the sockets and the listeners: work is done in slices, and the sockets are emptied between them. */
export class Inbox {
  private incoming: { work: () => void; bytes: number }[] = [];
  /** In reverse, so that the next is the last. */
  private outgoing: Inbox["incoming"] = [];
  private bytes = 0;
  private arrivals = 0;
  private waitingSince = 0;
  private turn: NodeJS.Immediate | undefined;

  constructor(private readonly afterSlice: () => void) {}

  get crowded(): boolean {
    return this.bytes > CROWDED_BYTES;
  }

  /** False when it is full. */
  add(work: () => void, bytes: number): boolean {
    if (this.bytes > MAX_BYTES) return false;
    this.incoming.push({ work, bytes: bytes + OVERHEAD_BYTES });
    this.bytes += bytes + OVERHEAD_BYTES;
    this.arrivals++;
    if (!this.turn) this.waitForTurn(performance.now());
    return true;
  }

  clear(): void {
    this.incoming = [];
    this.outgoing = [];
    this.bytes = 0;
  }

  private waitForTurn(since: number): void {
    this.waitingSince = since;
    this.turn = setImmediate(() => this.takeTurn());
  }

  private takeTurn(): void {
    const start = performance.now();
    const waited = start - this.waitingSince;
    const stillReading = this.arrivals >= READS_PER_TURN && waited < LONGEST_READING_MILLISECONDS;
    this.arrivals = 0;
    if (!stillReading) this.workUntil(start + SLICE_MILLISECONDS);
    this.turn = undefined;
    if (this.bytes > 0) this.waitForTurn(stillReading ? this.waitingSince : performance.now());
  }

  private workUntil(end: number): void {
    do {
      if (this.outgoing.length === 0) this.outgoing = this.incoming.splice(0).reverse();
      const next = this.outgoing.pop();
      if (!next) break;
      this.bytes -= next.bytes;
      next.work();
    } while (performance.now() < end);
    this.afterSlice();
  }
}
