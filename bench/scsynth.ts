// Drives SuperCollider's server without its language, by writing synth definitions and a score in their file formats.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toBuffer } from "osc-min";
import { keyToHz } from "../src-shared/pitch";
import { type Contender, RATE } from "./measure";

enum Rate {
  Control = 1,
  Audio = 2,
}

export interface Unit {
  name: string;
  rate: Rate;
  inputs: Input[];
  operator: number;
}

/** A constant, or a unit's only output. */
type Input = number | Unit;

const OPERATORS = { "+": 0, "*": 2, "^": 25 };
const NO_NODE = -99;
const STRAIGHT = 1;

export function audio(name: string, ...inputs: Input[]): Unit {
  return { name, rate: Rate.Audio, inputs, operator: 0 };
}

function control(name: string, ...inputs: Input[]): Unit {
  return { ...audio(name, ...inputs), rate: Rate.Control };
}

export function combine(left: Input, operator: keyof typeof OPERATORS, right: Input): Unit {
  const rate = Math.max(...[left, right].map((input) => (typeof input === "number" ? Rate.Control : input.rate)));
  return { name: "BinaryOpUGen", rate, inputs: [left, right], operator: OPERATORS[operator] };
}

/** At the control rate, which a multiplication turns into a ramp for each block. */
export function envelope(peak: number, stages: { attack: number; decay: number; sustain: number }): Unit {
  const segments = [1, stages.attack, STRAIGHT, 0, stages.sustain, stages.decay, STRAIGHT, 0];
  return control("EnvGen", 1, peak, 0, 1, 0, 0, 2, NO_NODE, NO_NODE, ...segments);
}

function integers(bytes: number, ...values: number[]): Buffer {
  const buffer = Buffer.alloc(bytes * values.length);
  for (const [index, value] of values.entries()) buffer.writeIntBE(value, bytes * index, bytes);
  return buffer;
}

function text(value: string): Buffer {
  return Buffer.concat([integers(1, value.length), Buffer.from(value)]);
}

function definition(name: string, signal: Unit): Buffer {
  const out = audio("Out", 0, signal, signal);
  const units: Unit[] = [];
  const constants: number[] = [];
  const visit = (input: Input): void => {
    if (typeof input === "number") constants.push(input);
    else if (!units.includes(input)) {
      input.inputs.forEach(visit);
      units.push(input);
    }
  };
  visit(out);
  const wire = (input: Input): number[] =>
    typeof input === "number" ? [-1, constants.indexOf(input)] : [units.indexOf(input), 0];
  return Buffer.concat([
    text(name),
    integers(4, constants.length),
    Buffer.from(Float32Array.from(constants).buffer).swap32(),
    integers(4, 0, 0, units.length),
    ...units.flatMap((unit) => {
      const outputs = unit === out ? [] : [unit.rate];
      return [
        text(unit.name),
        integers(1, unit.rate),
        integers(4, unit.inputs.length, outputs.length),
        integers(2, unit.operator),
        integers(4, ...unit.inputs.flatMap(wire)),
        integers(1, ...outputs),
      ];
    }),
    integers(2, 0),
  ]);
}

function scoreLine(seconds: number, address: string, ...values: (string | number)[]): Buffer {
  const args = values.map((value) => (typeof value === "string" ? value : { type: "integer" as const, value }));
  const { buffer, byteOffset, byteLength } = toBuffer({ timetag: [seconds, 0], elements: [{ address, args }] });
  return Buffer.concat([integers(4, byteLength), Buffer.from(buffer, byteOffset, byteLength)]);
}

/** Plays `voice` once for each key. `sample` is read into buffer 0. */
export function scsynth(
  folder: string,
  seconds: number,
  voice: (hz: number) => Unit,
  keys: readonly number[],
  sample?: string,
): Contender {
  const [synths, score, output] = ["work.scsyndef", "work.osc", "scsynth.wav"].map((name) => join(folder, name));
  const definitions = keys.map((key) => definition(`key${key}`, voice(keyToHz(key))));
  writeFileSync(synths, Buffer.concat([Buffer.from("SCgf"), integers(4, 2), integers(2, keys.length), ...definitions]));
  const lines = [
    scoreLine(0, "/d_load", synths),
    ...(sample ? [scoreLine(0, "/b_allocRead", 0, sample)] : []),
    ...keys.map((key) => scoreLine(0, "/s_new", `key${key}`, -1, 0, 0)),
    scoreLine(seconds, "/g_freeAll", 0),
  ];
  writeFileSync(score, Buffer.concat(lines));
  const flags = `${RATE} WAV float -o 2 -i 0 -D 0 -V -1`.split(" ");
  return { name: "scsynth", output, command: ["scsynth", "-N", score, "_", output, ...flags] };
}
