import { z } from "zod";

export const DEFAULT_OSC_PORT = 9000;
export const BAUD_RATES = [9600, 19200, 38400, 57600, 115200, 230400, 460800, 500000, 921600] as const;
export const LATE_RULES = ["run", "drop"] as const;

export interface Endpoint {
  host: string;
  port: number;
}

export const ENDPOINT_FORM = "PORT or HOST:PORT, such as 192.168.1.20:9001";

/** Reads `HOST:PORT`, `[IPV6]:PORT`, or a bare port of this machine. */
export function parseEndpoint(text: string): Endpoint | undefined {
  const [, name, bracketed, digits] = /^(?:(?:([\w.-]+)|\[([\da-f:.]+)\]):)?(\d{1,5})$/i.exec(text.trim()) ?? [];
  const port = Number(digits);
  return port > 0 && port < 65536 ? { host: name ?? bracketed ?? "127.0.0.1", port } : undefined;
}

export const endpointSchema = z.string().max(300).refine(parseEndpoint, `must be ${ENDPOINT_FORM}`);

export const oscSettingsSchema = z.object({
  enabled: z.boolean(),
  /** 0 takes any free one. */
  port: z.int().min(0).max(65535),
  /** Listens on every network, and not only on loopback. */
  network: z.boolean(),
  late: z.enum(LATE_RULES),
  ignoreTags: z.boolean(),
  /** Controllers that are sent every change without having to subscribe. */
  sendTo: z.array(endpointSchema).max(16),
  /** They are sent knob positions too. */
  sendNorm: z.boolean(),
  /** Empty for none. */
  serialPort: z.string().max(300),
  baudRate: z.int().min(300).max(12_000_000),
});

export type OscSettings = z.infer<typeof oscSettingsSchema>;

export const DEFAULT_OSC: OscSettings = {
  enabled: false,
  port: DEFAULT_OSC_PORT,
  network: false,
  late: "run",
  ignoreTags: false,
  sendTo: [],
  sendNorm: false,
  serialPort: "",
  baudRate: 115200,
};

export type DropReason = "malformed" | "unknown" | "refused" | "late" | "misordered" | "overflow";

export interface OscTraffic {
  received: number;
  dropped: Record<DropReason, number>;
  /** Messages that are timed for later. */
  waiting: number;
  lastAddress: string | null;
  lastProblem: string | null;
}

export const NO_TRAFFIC: OscTraffic = {
  received: 0,
  dropped: { malformed: 0, unknown: 0, refused: 0, late: 0, misordered: 0, overflow: 0 },
  waiting: 0,
  lastAddress: null,
  lastProblem: null,
};

export function droppedCount({ dropped }: OscTraffic): number {
  return Object.values(dropped).reduce((sum, count) => sum + count);
}

export interface OscState {
  settings: OscSettings;
  /** The port that is open. */
  port: number | null;
  /** This machine's addresses, while the network may reach it. */
  hosts: string[];
  /** Why a port, or the way to a controller, is not open. */
  problem: string | null;
  serialProblem: string | null;
  subscribers: string[];
  traffic: OscTraffic;
}

export const initialOsc: OscState = {
  settings: DEFAULT_OSC,
  port: null,
  hosts: [],
  problem: null,
  serialProblem: null,
  subscribers: [],
  traffic: NO_TRAFFIC,
};

export const oscCommands = [
  oscSettingsSchema.partial().extend({ type: z.literal("setOsc") }),
  /** Forgets the messages that are timed for later. */
  z.object({ type: z.literal("clearOscQueue") }),
  /** The reply is a list of the serial ports. */
  z.object({ type: z.literal("findOscSerialPorts") }),
] as const;
