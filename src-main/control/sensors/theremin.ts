import { MIDDLE_C } from "../../../src-shared/pitch";
import type { ThereminSettings } from "../../../src-shared/protocol/boards";
import type { Command } from "../../../src-shared/protocol/commands";
import { MIDI_CHANNELS } from "../../../src-shared/protocol/play";
import { pullToScale } from "../../../src-shared/sensors/scale-pull";
import { Beam } from "./beam";
import { DistanceCurve } from "./distance-curve";

const NOTE = { key: MIDDLE_C, channel: MIDI_CHANNELS - 1 };
const VELOCITY = 0.8;

export type SetInput = (name: string, value: number) => void;

/** Turns the readings of one or two distance sensors into inputs and a note. */
export class Theremin {
  private readonly curve: DistanceCurve;
  private readonly pitchBeam: Beam;
  private readonly volumeBeam: Beam;
  /** Both stay where the hand left them. */
  private distance = 1;
  private volume = 1;
  private key: number | undefined;

  /** How it plays is read from `settings` at each reading, and the calibration only here. */
  constructor(
    interval: number,
    private readonly settings: () => ThereminSettings,
    private readonly setInput: SetInput,
    private readonly play: (command: Command) => unknown,
  ) {
    const { table, deadZone, volumeDeadZone } = settings();
    this.curve = new DistanceCurve(table);
    this.pitchBeam = new Beam(interval, this.curve.far.counts, deadZone);
    this.volumeBeam = new Beam(interval, this.curve.far.counts, volumeDeadZone);
  }

  readPitch(counts: number): void {
    const hand = this.pitchBeam.next(counts);
    if (hand !== undefined) this.distance = this.curve.share(hand);
    this.setInput("theremin.distance", this.distance);
    this.setInput("theremin.present", Number(hand !== undefined));
    if (hand !== undefined && this.settings().play) this.sound();
    else this.release();
  }

  readVolume(counts: number): void {
    const hand = this.volumeBeam.next(counts);
    if (hand !== undefined) this.volume = this.curve.share(hand);
    this.setInput("theremin.volume", this.volume);
  }

  stop(): void {
    this.release();
    this.setInput("theremin.present", 0);
  }

  private sound(): void {
    const settings = this.settings();
    const key = pullToScale(settings.nearKey + this.distance * (settings.farKey - settings.nearKey), settings);
    if (key !== this.key) this.play({ type: "transpose", channel: NOTE.channel, value: key - NOTE.key });
    if (this.key === undefined) this.play({ type: "noteOn", ...NOTE, velocity: VELOCITY });
    this.key = key;
  }

  /** The channel stays transposed, so that the release rings at the last pitch. */
  private release(): void {
    if (this.key !== undefined) this.play({ type: "noteOff", ...NOTE });
    this.key = undefined;
  }
}

/** Gives the theremin's channel back to other players. */
export const FREE_THEREMIN_CHANNEL: Command = { type: "transpose", channel: NOTE.channel, value: 0 };
