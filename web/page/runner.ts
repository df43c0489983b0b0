// One job at a time in a worker, which is ended to stop the job.

import type { Job, Outcome } from "./messages";

export class Runner {
  private worker: Worker | undefined;
  private isBusy = false;

  constructor(private readonly finished: (outcome: Outcome) => void) {}

  start(job: Job): void {
    this.stop();
    this.worker ??= this.spawn();
    this.isBusy = true;
    this.worker.postMessage(job);
  }

  /** Gives whether there was a job to stop. */
  stop(): boolean {
    const wasBusy = this.isBusy;
    if (wasBusy) this.discard();
    return wasBusy;
  }

  private discard(): void {
    this.worker?.terminate();
    [this.worker, this.isBusy] = [undefined, false];
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const finish = (outcome: Outcome): void => {
      if (worker !== this.worker) return;
      this.isBusy = false;
      // A module that ran out of memory is of no further use.
      if (!outcome.solved && !outcome.faults[0]?.position) this.discard();
      this.finished(outcome);
    };
    worker.onmessage = ({ data }: MessageEvent<Outcome>) => finish(data);
    worker.onerror = () => finish({ faults: [{ message: "the program could not be loaded or run" }] });
    return worker;
  }
}
