import type { Change, PatchChange } from "../engine/engine";
import { ALL_CHANNELS, EventKind, type EventSink } from "../engine/events";
import { HeldKeys } from "../engine/voices/held-keys";

type Setting = [kind: number, channel: number, a: number, b: number];

const { bend, wheel, pressure, slide, sustain, sostenuto, transpose, resetControllers } = EventKind;
/** Events that leave something standing where they put it. */
const CONTROLS: number[] = [bend, wheel, pressure, slide, sustain, sostenuto, transpose, resetControllers];

/** What a new engine must be told to stand where the last one stood. */
export class Replay {
  private patch?: PatchChange["patch"];
  private tuning?: Change;
  /** The latest of each, in the order in which they came. */
  private readonly params = new Map<string, Setting>();
  private readonly controls = new Map<string, Setting>();
  private readonly held = new HeldKeys();

  noteChange(change: Change): void {
    if (change.action === "tune") this.tuning = change;
    else {
      this.patch = change.patch;
      this.params.clear();
    }
  }

  noteEvent(kind: number, channel: number, a: number, b: number): void {
    if (kind === EventKind.param) this.params.set(`${channel} ${a}`, [kind, channel, a, b]);
    else if (kind === EventKind.noteOn) this.held.press(channel, a, b);
    else if (kind === EventKind.noteOff) this.held.lift(channel, a);
    else if (kind === EventKind.allNotesOff || kind === EventKind.allSoundOff) this.held.liftAll(channel);
    else if (kind === EventKind.panic) {
      this.held.liftAll(ALL_CHANNELS);
      this.noteEvent(resetControllers, ALL_CHANNELS, 0, 0);
    } else if (CONTROLS.includes(kind)) {
      const key = `${kind} ${channel}`;
      this.controls.delete(key);
      this.controls.set(key, [kind, channel, a, b]);
    }
  }

  controlsInto(engine: EventSink, time: number): void {
    for (const setting of this.controls.values()) engine.push(time, ...setting);
  }

  into(engine: EventSink & { change(change: Change, time: number): void }, time: number): void {
    const { held, patch, tuning } = this;
    if (tuning) engine.change(tuning, time);
    if (patch) engine.change({ action: "load", patch }, time);
    for (const setting of this.params.values()) engine.push(time, ...setting);
    this.controlsInto(engine, time);
    for (let index = 0; index < held.count; index++) {
      engine.push(time, EventKind.noteOn, held.channels[index], held.keys[index], held.velocities[index]);
    }
  }
}
