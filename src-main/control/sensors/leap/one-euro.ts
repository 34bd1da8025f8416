/** For values from 0 to 1: the cutoff at rest, and what a speed of the whole range in a second adds to it. */
const RESTING_HZ = 1.5;
const HZ_PER_SPEED = 25;
const SPEED_HZ = 2;

function approach(from: number, to: number, hz: number, seconds: number): number {
  return from + (to - from) / (1 + 1 / (2 * Math.PI * hz * seconds));
}

/** The one-euro filter of Casiez, Roussel and Vogel: a lowpass that opens as the value speeds up. */
export class OneEuro {
  private value: number | undefined;
  private speed = 0;

  next(sample: number, seconds: number): number {
    const last = this.value ?? sample;
    this.speed = approach(this.speed, (sample - last) / seconds, SPEED_HZ, seconds);
    this.value = approach(last, sample, RESTING_HZ + HZ_PER_SPEED * Math.abs(this.speed), seconds);
    return this.value;
  }
}
