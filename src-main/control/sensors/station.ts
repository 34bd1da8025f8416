import { isDeepStrictEqual } from "node:util";
import { type BoardsSettings, type Device, LINK_OFF, type LinkStatus } from "../../../src-shared/protocol/boards";
import { Devices, type Surroundings } from "./devices";
import { type ConnectedBoard, FirmataLink } from "./firmata-link";

/** The settings that a board must be set up anew for. The rest apply as they change, without ending a note. */
function wiringOf({ board, theremin, glove }: BoardsSettings, devices: readonly Device[]): unknown[] {
  const parts = {
    board: [board.pins, board.readAll],
    theremin: [theremin.pin, theremin.volumePin, theremin.table, theremin.deadZone, theremin.volumeDeadZone],
    glove: [glove.fingerPins, glove.ledPins, glove.accelerometer],
  };
  return devices.map((device) => [device, parts[device]]);
}

/** One serial port, the board on it, and the devices on that. */
export class Station {
  status: LinkStatus = LINK_OFF;
  devices: Devices | undefined;
  private link: FirmataLink | undefined;
  private connected: ConnectedBoard | undefined;
  private wanted: readonly Device[] = [];
  private wiring: unknown[] = [];

  constructor(
    private readonly around: Surroundings,
    private readonly onStatus: (status: LinkStatus, previous: LinkStatus) => void,
  ) {}

  /** With no devices, the port is closed. A call must end before the next begins. */
  async apply({ port, baudRate }: { port: string; baudRate: number }, wanted: readonly Device[]): Promise<void> {
    this.wanted = wanted;
    if (wanted.length > 0 && this.link?.path === port && this.link.baudRate === baudRate) {
      if (this.connected && !isDeepStrictEqual(this.wiring, wiringOf(this.around.settings(), wanted)))
        this.wire(this.connected);
      return;
    }
    this.unwire();
    await this.link?.close();
    this.link = undefined;
    if (wanted.length === 0) return this.show(LINK_OFF);
    this.show({ state: "waiting", text: port ? `Connecting to ${port}…` : "Pick a port", pins: [] });
    if (!port) return;
    this.link = new FirmataLink(port, baudRate, {
      ready: (connected) => this.wire(connected),
      lost: (text) => {
        this.unwire();
        this.show({ ...this.status, state: "fault", text });
      },
    });
  }

  private wire(connected: ConnectedBoard): void {
    this.unwire();
    this.connected = connected;
    this.wiring = wiringOf(this.around.settings(), this.wanted);
    this.devices = new Devices(connected, this.wanted, this.around);
    const { name, version } = connected.io.firmware;
    const text = `${name.replace(/\.(ino|cpp).*/, "")} ${version.major}.${version.minor}`;
    this.show({ state: "on", text, pins: this.devices.pins });
  }

  private unwire(): void {
    this.devices?.close();
    [this.devices, this.connected] = [undefined, undefined];
  }

  private show(status: LinkStatus): void {
    const previous = this.status;
    this.status = status;
    this.onStatus(status, previous);
  }
}
