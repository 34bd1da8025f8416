import type { Extension } from "../app/extensions";
import { LatencyLamp } from "./LatencyLamp";

export const extension: Extension = { title: "Latency", order: 1, Component: LatencyLamp };
