import type { JobProgress } from './job.ts';
import type { Keepable } from './keep.ts';
import type { JobInput, JobName, JobOutput } from './registry.ts';

/** How a caller cancels work and follows it. */
export interface RunControl {
  /** Aborting rejects the run at once, with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: JobProgress) => void;
}

export interface RunOptions extends RunControl {
  /** Never wait behind a fit: for decoding, previews, drawing and exporting. */
  urgent?: boolean;
  /** Lend the job every idle thread, as its `helpers`. */
  split?: boolean;
}

/** Runs jobs, in a pool of workers or on the calling thread. */
export abstract class Runner {
  /** How many jobs can run at once. */
  abstract readonly threads: number;

  abstract run<Name extends JobName>(
    name: Name,
    input: Keepable<JobInput<Name>>,
    options?: RunOptions,
  ): Promise<JobOutput<Name>>;

  /** Loads a job's code ahead of need. A failure to load shows when the job is run. */
  abstract warm(name: JobName): Promise<void>;

  /** Runs one job on each input, on all threads. The first failure cancels the rest. */
  async map<Name extends JobName>(
    name: Name,
    inputs: Keepable<JobInput<Name>>[],
    { signal, onProgress, urgent }: Omit<RunOptions, 'split'> = {},
  ): Promise<JobOutput<Name>[]> {
    signal?.throwIfAborted();
    const outputs = new Array<JobOutput<Name>>(inputs.length);
    const running = new Set<AbortController>();
    const fractions = inputs.map(() => 0);
    let next = 0;
    let total = 0;

    const report = (index: number, progress: JobProgress): void => {
      total += progress.fraction - fractions[index];
      fractions[index] = progress.fraction;
      onProgress?.({ ...progress, fraction: Math.min(1, total / inputs.length) });
    };
    const stop = (): void => {
      next = inputs.length;
      for (const controller of running) controller.abort(signal?.reason);
    };
    const work = async (): Promise<void> => {
      while (next < inputs.length) {
        const index = next++;
        const controller = new AbortController();
        running.add(controller);
        outputs[index] = await this.run(name, inputs[index], {
          urgent,
          signal: controller.signal,
          onProgress: (progress) => report(index, progress),
        });
        running.delete(controller);
        report(index, { fraction: 1 });
      }
    };

    signal?.addEventListener('abort', stop);
    try {
      await Promise.all(Array.from({ length: this.threads }, work));
      signal?.throwIfAborted();
      return outputs;
    } finally {
      signal?.removeEventListener('abort', stop);
      stop();
    }
  }
}
