import { UserError } from "../../../src-shared/errors";
import { type BoardsSettings, type Device, FULL_COUNTS, type PinSetUp } from "../../../src-shared/protocol/boards";
import type { Command } from "../../../src-shared/protocol/commands";
import type { ConnectedBoard } from "./firmata-link";
import { Glove } from "./glove";
import { type SetInput, Theremin } from "./theremin";
import { Wiring } from "./wiring";

const NO_ACCELEROMETER = "The accelerometer does not answer. Check SDA, SCL and its power";
/** The eye sees about the square root of an LED's duty. */
const LED_GAMMA = 2;

/** The studio, as the devices on a board see it. */
export interface Surroundings {
  settings(): BoardsSettings;
  setInput: SetInput;
  play(command: Command): unknown;
  /** An input's value or a knob's travel, from 0 to 1. */
  valueOf(name: string): number;
  isLearning(): boolean;
  problemsChanged(): void;
}

interface Watcher {
  hear(pin: string, counts: number): void;
  fail(): void;
}

/** What is wired to one connected board. A pin that cannot be had is a problem, and the rest works. */
export class Devices {
  problems: { device: Device; text: string }[] = [];
  private readonly wiring: Wiring;
  private readonly watchers = new Set<Watcher>();
  private readonly values = new Map<string, number>();
  private theremin: Theremin | undefined;

  constructor(
    connected: ConnectedBoard,
    private readonly devices: readonly Device[],
    private readonly around: Surroundings,
  ) {
    this.wiring = new Wiring(connected, devices.includes("glove") && around.settings().glove.accelerometer);
    if (devices.includes("theremin")) this.wireTheremin();
    if (devices.includes("glove")) this.wireGlove();
    if (devices.includes("board")) this.wirePins();
  }

  get pins(): string[] {
    return [...this.wiring.pins.keys()];
  }

  /** The next readings of some of a device's pins. A pin that it does not have gives none. */
  record(device: Device, pins: readonly (string | null)[], seconds: number): Promise<number[][]> {
    const wanted = Math.ceil(seconds / this.wiring.interval);
    const readings = pins.map((): number[] => []);
    const wired = pins.flatMap((pin, index) => (pin && this.wiring.ownerOf(pin) === device ? index : []));
    if (wired.length === 0) throw new UserError(`none of the ${device}'s sensors is on a pin that can be read`);
    return new Promise((resolve, reject) => {
      const watcher: Watcher = {
        hear: (pin, counts) => {
          for (const index of wired) if (pins[index] === pin) readings[index].push(counts);
          if (wired.some((index) => readings[index].length < wanted)) return;
          this.watchers.delete(watcher);
          resolve(readings);
        },
        fail: () => reject(new UserError("the board was lost or set up anew while measuring: try again")),
      };
      this.watchers.add(watcher);
    });
  }

  close(): void {
    this.wiring.close();
    this.theremin?.stop();
    for (const watcher of this.watchers) watcher.fail();
  }

  private readonly setInput: SetInput = (name, value) => {
    if (this.values.get(name) === value) return;
    this.values.set(name, value);
    this.around.setInput(name, value);
  };

  private attempt(device: Device, wire: () => void): void {
    try {
      wire();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.problems.push({ device, text: error.message });
    }
  }

  private readSensor(pin: string | null, device: Device, listener: (counts: number) => void): void {
    if (pin === null) return;
    const hear = (counts: number): void => {
      listener(counts);
      for (const watcher of this.watchers) watcher.hear(pin, counts);
      // Someone who bends a finger to learn a binding means the finger, not its pin.
      if (this.devices.includes("board") && !this.around.isLearning())
        this.setInput(`board.${pin}`, counts / FULL_COUNTS);
    };
    this.attempt(device, () => this.wiring.readAnalog(pin, device, hear));
  }

  private wireTheremin(): void {
    const settings = (): BoardsSettings["theremin"] => this.around.settings().theremin;
    this.attempt("theremin", () => {
      const theremin = new Theremin(this.wiring.interval, settings, this.setInput, this.around.play);
      this.theremin = theremin;
      this.readSensor(settings().pin, "theremin", (counts) => theremin.readPitch(counts));
      this.readSensor(settings().volumePin, "theremin", (counts) => theremin.readVolume(counts));
    });
  }

  private wireGlove(): void {
    const settings = (): BoardsSettings["glove"] => this.around.settings().glove;
    const glove = new Glove(this.wiring.interval, settings, this.setInput);
    const onAnswer = (answers: boolean): void => {
      const others = this.problems.filter(({ text }) => text !== NO_ACCELEROMETER);
      if (answers === (others.length === this.problems.length)) return;
      this.problems = answers ? others : [...others, { device: "glove", text: NO_ACCELEROMETER }];
      this.around.problemsChanged();
    };
    if (settings().accelerometer)
      this.attempt("glove", () => this.wiring.readAccelerometer((felt) => glove.readAcceleration(felt), onAnswer));
    for (const [finger, pin] of settings().fingerPins.entries())
      this.readSensor(pin, "glove", (counts) => glove.readFinger(finger, counts));
    for (const [part, pin] of settings().ledPins.entries()) {
      const level = (): number => inverted(glove.colour[part] ** LED_GAMMA, settings().commonAnode);
      if (pin) this.attempt("glove", () => this.wiring.drive(pin, "glove", level));
    }
  }

  private wirePins(): void {
    const { pins, readAll } = this.around.settings().board;
    for (const setUp of pins) this.attempt("board", () => this.wirePin(setUp));
    for (const pin of readAll ? this.pins.filter((free) => !this.wiring.ownerOf(free)) : [])
      this.attempt("board", () => this.wirePin({ pin, use: "input", follows: "", invert: false }));
  }

  private wirePin({ pin, use, follows, invert }: PinSetUp): void {
    const set = (value: number): void => this.setInput(`board.${pin}`, inverted(value, invert !== (use === "switch")));
    if (use === "output") this.wiring.drive(pin, "board", () => inverted(this.around.valueOf(follows), invert));
    else if (use === "input" && pin.startsWith("A"))
      this.wiring.readAnalog(pin, "board", (counts) => set(counts / FULL_COUNTS));
    else this.wiring.readDigital(pin, use === "switch", set);
  }
}

function inverted(value: number, invert: boolean): number {
  return invert ? 1 - value : value;
}
