// The job worker: decoding, tables and analysis, away from the threads that take MIDI and make sound.
import { parentPort } from "node:worker_threads";
import { messageOf } from "../../src-shared/errors";
import { type JobAnswer, type JobMessage, jobs } from "./jobs";
import { PREPARERS } from "./preparers";

for (const load of Object.values(PREPARERS)) void load();

parentPort?.on("message", async ({ id, name, args }: JobMessage) => {
  const answer: JobAnswer = { id };
  try {
    answer.result = await (jobs[name] as (...given: unknown[]) => unknown)(...args);
  } catch (error) {
    answer.error = messageOf(error);
  }
  parentPort?.postMessage(answer);
});
