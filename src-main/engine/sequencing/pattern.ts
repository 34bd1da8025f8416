import { type SequencerStep, STEP_COUNT, sequencer } from "../../../src-shared/catalogue/modulators/sequencer";
import type { Heap } from "../heap";
import type { LoadedResource, ResourceStore } from "../resources";

/** The doubles of `Pattern` in native-dsp/modulators/sequencer.ts. The steps follow them, as pitch and velocity. */
export const Field = { position: 0, stepsPerFrame: 1, rate: 2, gate: 3, glide: 4, keyVelocity: 5 } as const;
const FIRST_STEP = Object.keys(Field).length;

/** For each parameter of the sequencer, its field, if it has one. */
const KNOB_FIELDS = sequencer.params.map(({ id }) => (Field as Record<string, number | undefined>)[id]);

let made = 0;

/** The memory that one sequencer shares with its kernel. As a resource, it stays while a fading kernel reads it. */
export class Pattern {
  readonly resource: LoadedResource;
  private readonly start: number;
  private readonly knobs = new Float64Array(KNOB_FIELDS.length).fill(Number.NaN);

  constructor(
    private readonly heap: Heap,
    private readonly store: ResourceStore,
  ) {
    const { buffer, BYTES_PER_ELEMENT } = new Float64Array(FIRST_STEP + 2 * STEP_COUNT);
    this.resource = store.acquire({ key: `pattern ${made++}`, bytes: new Uint8Array(buffer) });
    this.start = this.resource.address / BYTES_PER_ELEMENT;
  }

  get(field: number): number {
    return this.heap.doubles[this.start + field];
  }

  set(field: number, value: number): void {
    this.heap.doubles[this.start + field] = value;
  }

  pitch(step: number): number {
    return this.get(FIRST_STEP + 2 * step);
  }

  velocity(step: number): number {
    return this.get(FIRST_STEP + 2 * step + 1);
  }

  setSteps(steps: readonly SequencerStep[]): void {
    this.heap.doubles.set(
      steps.flatMap(({ pitch, velocity }) => [pitch, velocity]),
      this.start + FIRST_STEP,
    );
  }

  /** A knob that has not moved is left alone, since its field may hold what a cable makes of it. */
  setKnob(paramIndex: number, value: number): void {
    const field = KNOB_FIELDS[paramIndex];
    if (field !== undefined && value !== this.knobs[paramIndex]) this.set(field, value);
    this.knobs[paramIndex] = value;
  }

  dispose(): void {
    this.store.release(this.resource);
  }
}
