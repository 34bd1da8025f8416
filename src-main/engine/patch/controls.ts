import { type NumberParam, TAPERS } from "../../../src-shared/params/descriptor";
import { toTravel } from "../../../src-shared/params/travel";
import type { Dsp, Pointer } from "../dsp";

/** A smoothed value in the kernels' memory. */
export interface Control {
  readonly address: Pointer;
  /** Without a parameter it is a cable's amount, whose travel is its value. */
  readonly param?: NumberParam;
  value: number;
  moving: boolean;
}

/** The controls of one running sound. Only those that move cost time. */
export class Controls {
  private readonly byKey = new Map<string, Control>();
  private readonly moving: Control[] = [];
  private movingCount = 0;

  constructor(private readonly dsp: Dsp) {}

  find(key: string): Control | undefined {
    return this.byKey.get(key);
  }

  /** A new control starts on its value, with no sweep. */
  obtain(key: string, value: number, param?: NumberParam): Control {
    const known = this.byKey.get(key);
    if (known) return known;
    const { heap, kernels } = this.dsp;
    const control = { address: heap.allocate(kernels.controlBytes()), param, value, moving: false };
    const taper = TAPERS.indexOf(param?.taper ?? "linear");
    kernels.initControl(control.address, taper, param?.min ?? 0, param?.max ?? 1, travelOf(control), value);
    this.byKey.set(key, control);
    this.moving.push(control);
    return control;
  }

  aim(control: Control, value: number): void {
    if (control.value === value) return;
    control.value = value;
    this.dsp.kernels.aimControl(control.address, travelOf(control), value);
    if (!control.moving) this.moving[this.movingCount++] = control;
    control.moving = true;
  }

  /** Renders the present span of every moving control. */
  advance(): void {
    for (let index = this.movingCount - 1; index >= 0; index--) {
      const control = this.moving[index];
      if (this.dsp.kernels.advanceControl(control.address)) continue;
      control.moving = false;
      this.moving[index] = this.moving[--this.movingCount];
    }
  }

  keepOnly(used: ReadonlySet<Control>): void {
    for (const [key, control] of this.byKey) {
      if (used.has(control)) continue;
      this.byKey.delete(key);
      this.dsp.heap.free(control.address);
    }
    const kept = [...this.byKey.values()];
    const stillMoving = kept.filter((control) => control.moving);
    // The list is as long as it can ever need to be, so that `aim` never grows it.
    this.moving.splice(0, this.moving.length, ...stillMoving, ...kept.filter((control) => !control.moving));
    this.movingCount = stillMoving.length;
  }
}

function travelOf({ param, value }: Control): number {
  return param ? toTravel(param, value) : value;
}
