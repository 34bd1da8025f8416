// The audio worker: the engine and its output, away from the host's thread.
import { parentPort, workerData } from "node:worker_threads";
import { type AudioStatus, DEFAULT_AUDIO } from "../../src-shared/protocol/audio";
import { LiveEngine } from "./live-engine";
import { openOutput } from "./outputs/open";
import type { Output } from "./outputs/output";
import type { FromWorker, OutputRequest, ToWorker, WorkerData } from "./worker-protocol";

const PROBLEM_PAUSE_MILLISECONDS = 5000;

let live: LiveEngine | undefined;
let output: Output | undefined;
let quietUntil = 0;

function post(message: FromWorker): void {
  parentPort?.postMessage(message);
}

function report(text: string): void {
  if (performance.now() < quietUntil) return;
  quietUntil = performance.now() + PROBLEM_PAUSE_MILLISECONDS;
  post({ type: "problem", text });
}

async function handle(message: OutputRequest): Promise<AudioStatus> {
  await output?.close();
  output = undefined;
  if (message.type === "close") return { ...DEFAULT_AUDIO, output: "none", devices: [] };
  live ??= new LiveEngine(workerData as WorkerData, message.settings, report);
  live.configure(message.settings);
  const opened = openOutput(message.settings, live.render.bind(live));
  output = opened.output;
  return opened.status;
}

// The host waits for each status before it asks for another output.
parentPort?.on("message", async (message: ToWorker) => {
  if (message.type !== "readouts") post({ type: "status", status: await handle(message) });
  else if (live) post({ type: "readouts", readouts: live.readouts() });
});
