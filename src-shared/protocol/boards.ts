import { z } from "zod";
import { inputNameSchema } from "../inputs/binding";
import { PULL_SCALES } from "../sensors/scale-pull";

export const FULL_COUNTS = 1023;
export const FINGERS = ["thumb", "index", "middle", "ring", "little"] as const;
/** In the order of their MIDI controls. */
export const GLOVE_INPUTS = [...FINGERS, "pitch", "roll", "shake"].map((part) => `glove.${part}`);
export const PIN_USES = ["input", "digital", "switch", "output"] as const;
/** Controls from 120 on are channel modes. */
export const LAST_FIRST_CONTROL = 120 - GLOVE_INPUTS.length;
const MAX_PINS = 128;
const FIRMATA_BAUD_RATE = 57600;

const pin = z.string().regex(/^[AD](0|[1-9]\d?)$/, "must be a pin such as A0 or D2");
const analogPin = z.string().regex(/^A(\d|1[0-5])$/, "must be an analog pin, A0 to A15");
const counts = z.number().min(0).max(FULL_COUNTS);
const centimetres = z.number().min(1).max(600);
const key = z.number().min(0).max(127);
const deadZone = z.object({ low: z.number(), high: z.number() }).nullable();
const link = { enabled: z.boolean(), port: z.string().max(300), baudRate: z.int().min(1200).max(2_000_000) };

const pinSetUpSchema = z.object({
  pin,
  /** An `input` is analog where the pin can be. A `switch` goes to ground, and reads 1 while it is closed. */
  use: z.enum(PIN_USES),
  /** What an output follows: an input, or whatever an input can be bound to. */
  follows: z.union([z.literal(""), inputNameSchema]).default(""),
  invert: z.boolean().default(false),
});

export const boardSchema = z.object({
  ...link,
  /** Every pin that has no other use is an input. */
  readAll: z.boolean(),
  pins: z.array(pinSetUpSchema).max(MAX_PINS),
});

export const thereminSchema = z.object({
  enabled: z.boolean(),
  pin: analogPin,
  volumePin: analogPin.nullable(),
  table: z
    .array(z.object({ cm: centimetres, counts: counts.min(1) }))
    .min(3)
    .max(32),
  /** What each sensor reads with nothing in its beam. */
  deadZone,
  volumeDeadZone: deadZone,
  /** Plays a note, besides yielding its inputs. */
  play: z.boolean(),
  nearKey: key,
  farKey: key,
  scale: z.enum(PULL_SCALES),
  root: z.int().min(0).max(11),
  pull: z.number().min(0).max(1),
});

export const gloveSchema = z.object({
  /** With no port of its own, the glove is wired to the board. */
  ...link,
  fingerPins: z.array(analogPin.nullable()).length(FINGERS.length),
  open: z.array(counts).length(FINGERS.length),
  fist: z.array(counts).length(FINGERS.length),
  accelerometer: z.boolean(),
  /** Red, green and blue. */
  ledPins: z.array(pin.nullable()).length(3),
  commonAnode: z.boolean(),
  /** Empty for none. */
  midiPort: z.string().max(300),
  midiChannel: z.int().min(1).max(16),
  firstControl: z.int().min(0).max(LAST_FIRST_CONTROL),
});

export type PinSetUp = z.infer<typeof pinSetUpSchema>;
export type BoardSettings = z.infer<typeof boardSchema>;
export type ThereminSettings = z.infer<typeof thereminSchema>;
export type GloveSettings = z.infer<typeof gloveSchema>;
export type CalibrationTable = ThereminSettings["table"];
export type DeadZone = NonNullable<ThereminSettings["deadZone"]>;

export interface BoardsSettings {
  board: BoardSettings;
  theremin: ThereminSettings;
  glove: GloveSettings;
}

export type Device = keyof BoardsSettings;

export const DEFAULT_BOARDS: BoardsSettings = {
  board: { enabled: false, port: "", baudRate: FIRMATA_BAUD_RATE, readAll: true, pins: [] },
  theremin: {
    enabled: false,
    pin: "A0",
    volumePin: null,
    // Points on the curve that johnny-five gives for the GP2Y0A21YK, on a 5 V board.
    table: [10, 15, 20, 30, 40, 60, 80].map((cm) => ({ cm, counts: Math.round((12343.85 / cm) ** (1 / 1.15)) })),
    deadZone: null,
    volumeDeadZone: null,
    play: true,
    nearKey: 72,
    farKey: 48,
    scale: "chromatic",
    root: 0,
    pull: 0,
  },
  glove: {
    enabled: false,
    port: "",
    baudRate: FIRMATA_BAUD_RATE,
    fingerPins: ["A0", "A1", "A2", "A3", "A6"],
    // A flex sensor of 25 to 100 kΩ above a resistor of 47 kΩ.
    open: FINGERS.map(() => 668),
    fist: FINGERS.map(() => 327),
    accelerometer: true,
    ledPins: ["D9", "D10", "D11"],
    commonAnode: false,
    midiPort: "",
    midiChannel: 1,
    firstControl: 20,
  },
};

export interface LinkStatus {
  state: "off" | "waiting" | "on" | "fault";
  text: string;
  /** The board's pins, once it has answered. */
  pins: string[];
}

export const LINK_OFF: LinkStatus = { state: "off", text: "Off", pins: [] };

export interface BoardsState extends BoardsSettings {
  links: { board: LinkStatus; glove: LinkStatus };
  /** What does not work although the board answers. */
  problems: { device: Device; text: string }[];
  midiProblem: string | null;
}

export const initialBoards: BoardsState = {
  ...DEFAULT_BOARDS,
  links: { board: LINK_OFF, glove: LINK_OFF },
  problems: [],
  midiProblem: null,
};

export function gloveLink({ board, glove }: BoardsSettings): keyof BoardsState["links"] {
  return glove.port === "" || (board.enabled && glove.port === board.port) ? "board" : "glove";
}

export const boardsCommands = [
  boardSchema.partial().extend({ type: z.literal("setBoard") }),
  thereminSchema.partial().extend({ type: z.literal("setTheremin") }),
  gloveSchema.partial().extend({ type: z.literal("setGlove") }),
  /** Watches the theremin's sensors for a second, with nothing in their beams. */
  z.object({ type: z.literal("learnDeadZone") }),
  /** The reply is the pitch sensor's mean reading, for a row of the calibration table. */
  z.object({ type: z.literal("measureTheremin") }),
  z.object({ type: z.literal("calibrateGlove"), pose: z.enum(["open", "fist"]) }),
  /** The reply is a list of names. */
  z.object({ type: z.literal("findMidiOutputs") }),
] as const;
