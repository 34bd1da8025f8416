import { jobs as formula } from "./formula";
import { runPreparation } from "./run";

/** What the job worker can do. Arguments and results are whatever crosses threads. */
export const jobs = { prepare: runPreparation, ...formula };

export type Jobs = typeof jobs;
export type JobMessage = { id: number; name: keyof Jobs; args: unknown[] };
export type JobAnswer = { id: number; result?: unknown; error?: string };
