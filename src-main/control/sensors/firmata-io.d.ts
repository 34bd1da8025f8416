// The part of firmata-io that is used. The package has no declarations.
declare module "firmata-io" {
  import type { EventEmitter } from "node:events";

  export interface Firmata extends EventEmitter {
    readonly MODES: Record<"INPUT" | "OUTPUT" | "PWM" | "I2C" | "PULLUP", number>;
    readonly RESOLUTION: Record<"ADC" | "PWM", number | null>;
    readonly pins: { supportedModes: number[]; mode?: number }[];
    /** The number of the pin of each analog channel. */
    readonly analogPins: number[];
    /** The levels of the digital pins, eight to a number. */
    readonly ports: number[];
    readonly firmware: { name: string; version: { major: number; minor: number } };
    readonly reportVersionTimeoutId: NodeJS.Timeout;
    reset(): void;
    i2cStop(address: number): void;
  }

  const firmataIo: { Firmata: new (transport: EventEmitter) => Firmata };
  export default firmataIo;
}
