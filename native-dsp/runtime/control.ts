import { Taper } from "../generated/calls";
import { exp2 } from "../maths/functions";
import { ALL_LANES, clamp, firstLane, mul, mulAdd, splat } from "../maths/vector";
import { after } from "./layout";
import { SIGNAL_BYTES, Signal } from "./signal";
import { Smoother } from "./smoother";

/** A smoothed parameter or cable amount. It moves in knob travel, and offers both that and the real value. */
@unmanaged
export class Control {
  taper: i32;
  low: f32;
  /** High minus low, or for a logarithmic taper the octaves between them. */
  range: f32;
  /** What the value rests at, free of the taper's rounding. */
  exact: f32;
  /** The travel with its cables, for the latest note. Negative once it has been read. */
  live: v128;

  get smoother(): Smoother {
    return after<Smoother, Control>(this, offsetof<Control>());
  }

  get travel(): Signal {
    return after<Signal, Smoother>(this.smoother, offsetof<Smoother>());
  }

  get value(): Signal {
    return after<Signal, Signal>(this.travel, SIGNAL_BYTES);
  }

  /** Turns knob travel into real values. */
  map(travel: Signal, output: Signal): void {
    const frames = output.openIf(!travel.steady);
    const low = splat(this.low);
    const range = splat(this.range);
    if (this.taper === Taper.Log) {
      for (let i = 0; i < frames; i++) output.set(i, mul(low, exp2(mul(clamp(travel.varying(i), 0, 1), range))));
    } else if (this.taper === Taper.Quartic) {
      for (let i = 0; i < frames; i++) {
        const position = clamp(travel.varying(i), 0, 1);
        const squared = mul(position, position);
        output.set(i, mulAdd(mul(squared, squared), range, low));
      }
    } else {
      for (let i = 0; i < frames; i++) output.set(i, mulAdd(clamp(travel.varying(i), 0, 1), range, low));
    }
  }
}

export function controlBytes(): i32 {
  return <i32>(offsetof<Control>() + offsetof<Smoother>()) + 2 * SIGNAL_BYTES;
}

export function initControl(control: Control, taper: i32, low: f32, high: f32, travel: f32, value: f32): void {
  control.taper = taper;
  control.low = low;
  control.range = taper === Taper.Log ? Mathf.log2(high / low) : high - low;
  control.exact = value;
  control.live = splat(-1);
  control.smoother.snap(ALL_LANES, splat(travel));
  control.travel.hold(splat(travel));
  control.value.hold(splat(value));
}

export function aimControl(control: Control, travel: f32, value: f32): void {
  control.exact = value;
  control.smoother.aim(splat(travel));
}

/** Renders the span, and tells whether the control is still moving. */
export function advanceControl(control: Control): bool {
  control.smoother.render(control.travel);
  if (control.travel.steady) control.value.hold(splat(control.exact));
  else control.map(control.travel, control.value);
  return !control.travel.steady;
}

export function controlTravel(control: Control): Signal {
  return control.travel;
}

export function controlValue(control: Control): Signal {
  return control.value;
}

export function takeLiveTravel(control: Control): f32 {
  const travel = firstLane(control.live);
  control.live = splat(-1);
  return travel;
}
