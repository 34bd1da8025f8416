import { type CombinedInput, combine } from "../../../src-shared/inputs/binding";
import { clamp } from "../../../src-shared/maths";
import type { InputReading } from "../../../src-shared/protocol/inputs";

/** The least recently moved is forgotten beyond this. */
const MAX_INPUTS = 1024;
/** A ten-bit converter's. */
const SMALLEST_COUNT_SCALE = 1023;

export interface Input extends InputReading {
  /** What reads as 1. */
  fullScale: number;
}

/** A source that sends whole numbers above 1 is taken to send a converter's counts. */
function fullScaleFor(raw: number, known: number): number {
  if (raw <= known || !Number.isInteger(raw)) return known;
  return Math.max(SMALLEST_COUNT_SCALE, 2 ** Math.ceil(Math.log2(raw + 1)) - 1);
}

/** The present value of every named input, the combined ones included. */
export class InputTable {
  combined: readonly CombinedInput[] = [];
  private readonly inputs = new Map<string, Input>();

  get(name: string): Input | undefined {
    return this.inputs.get(name);
  }

  get readings(): InputReading[] {
    const readings = [...this.inputs.values()].map(({ name, raw, value }) => ({ name, raw, value }));
    return readings.sort((first, second) => (first.name < second.name ? -1 : 1));
  }

  /** Returns that input, and then each combined one that it moved. A combination sees only those listed before it. */
  set(name: string, raw: number): Input[] {
    const moved = [this.store(name, raw)];
    for (const { name: own, operation, inputs } of this.combined) {
      if (!moved.some((input) => inputs.includes(input.name))) continue;
      moved.push(
        this.store(
          own,
          combine(
            operation,
            inputs.map((part) => this.inputs.get(part)?.value ?? 0),
          ),
        ),
      );
    }
    return moved;
  }

  forget(name: string): void {
    this.inputs.delete(name);
  }

  private store(name: string, raw: number): Input {
    const fullScale = fullScaleFor(raw, this.inputs.get(name)?.fullScale ?? 1);
    const input = { name, raw, fullScale, value: clamp(raw / fullScale, 0, 1) };
    this.inputs.delete(name);
    this.inputs.set(name, input);
    if (this.inputs.size > MAX_INPUTS) this.inputs.delete(this.inputs.keys().next().value ?? "");
    return input;
  }
}
