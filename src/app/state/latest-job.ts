import type { JobProgress } from '../../workers/job.ts';
import type { RunControl } from '../../workers/runner.ts';
import { messageOf } from './errors.ts';

export interface JobStatus {
  /** From 0 to 1 while a job runs. */
  progress: number | null;
  /** Why the last job failed. */
  problem: string | null;
}

export const IDLE: JobStatus = { progress: null, problem: null };

interface Run {
  controller: AbortController;
  startedAt: number;
  /** What is to start in its place. */
  successor?: { start: () => unknown; timer: ReturnType<typeof setTimeout> };
}

/** Runs one job at a time. A new one cancels the last, which is then never heard from again. */
export class LatestJob {
  readonly #lifetime: AbortSignal;
  readonly #report: (status: JobStatus) => void;
  #run?: Run;

  constructor(lifetime: AbortSignal, report: (status: JobStatus) => void) {
    this.#lifetime = lifetime;
    this.#report = report;
    lifetime.addEventListener('abort', () => this.cancel());
  }

  get running(): boolean {
    return this.#run !== undefined;
  }

  /** Gives the output to `deliver`, unless the job has been replaced. A failure is reported. */
  async start<Output>(
    work: (control: Required<RunControl>) => Promise<Output>,
    deliver: (output: Output) => void,
  ): Promise<void> {
    if (this.#lifetime.aborted) return;
    this.#stop();
    const run: Run = (this.#run = {
      controller: new AbortController(),
      startedAt: performance.now(),
    });
    const { signal } = run.controller;
    const onProgress = ({ fraction }: JobProgress): void => {
      if (!signal.aborted) this.#report({ progress: fraction, problem: null });
    };
    let problem = null;
    try {
      onProgress({ fraction: 0 });
      const output = await work({ signal, onProgress });
      if (!signal.aborted) deliver(output);
    } catch (error) {
      problem = messageOf(error);
    }
    if (signal.aborted) return;
    if (run.successor) return void run.successor.start();
    this.#run = undefined;
    this.#report({ progress: null, problem });
  }

  /** Calls `start` once the running job has ended or had this long, however often it is asked. */
  replaceAfter(milliseconds: number, start: () => unknown): void {
    const run = this.#run;
    if (!run) return void start();
    const wait = run.startedAt + milliseconds - performance.now();
    run.successor ??= { start, timer: setTimeout(start, wait) };
  }

  cancel(): void {
    this.#stop();
    this.#report(IDLE);
  }

  #stop(): void {
    this.#run?.controller.abort();
    clearTimeout(this.#run?.successor?.timer);
    this.#run = undefined;
  }
}
