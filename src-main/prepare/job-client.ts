import { Worker } from "node:worker_threads";
import { messageOf, UserError } from "../../src-shared/errors";
import { builtScript } from "../paths";
import type { JobAnswer, JobMessage, Jobs } from "./jobs";

/** An idle worker is replaced after this, which gives back all the memory that decoding took. */
const IDLE_MILLISECONDS = 30000;
/** The first one starts after the host has, so as not to hold that up. */
const FIRST_START_MILLISECONDS = 1500;

/** The host's end of the job worker. One stands ready, since starting it takes longer than a change of sound may. */
export class JobClient {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, (answer: Omit<JobAnswer, "id">) => void>();
  private nextId = 0;
  private idleTimer = setTimeout(() => this.renew(), FIRST_START_MILLISECONDS).unref();

  run<Name extends keyof Jobs>(name: Name, ...args: Parameters<Jobs[Name]>): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    clearTimeout(this.idleTimer);
    const message: JobMessage = { id: this.nextId++, name, args };
    this.worker ??= this.start();
    this.worker.postMessage(message);
    return new Promise((resolve, reject) => {
      this.waiting.set(message.id, ({ result, error }) => {
        if (error === undefined) resolve(result as Awaited<ReturnType<Jobs[Name]>>);
        else reject(new UserError(error));
      });
    });
  }

  /** Jobs under way are never answered. */
  async close(): Promise<void> {
    const { worker } = this;
    clearTimeout(this.idleTimer);
    this.worker = undefined;
    this.waiting.clear();
    await worker?.terminate();
  }

  private renew(): void {
    void this.close();
    this.worker = this.start();
  }

  private start(): Worker {
    const worker = new Worker(builtScript("job-worker.js"));
    worker.on("message", ({ id, ...answer }: JobAnswer) => {
      this.waiting.get(id)?.(answer);
      this.waiting.delete(id);
      if (this.waiting.size === 0) this.idleTimer = setTimeout(() => this.renew(), IDLE_MILLISECONDS).unref();
    });
    worker.on("error", (error) => {
      for (const answer of this.waiting.values()) answer({ error: `the job worker stopped (${messageOf(error)})` });
      void this.close();
    });
    return worker;
  }
}
