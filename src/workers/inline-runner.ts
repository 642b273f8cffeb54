import { Kept, type Keepable } from './keep.ts';
import { loadJob, type JobInput, type JobName, type JobOutput } from './registry.ts';
import { Runner, type RunOptions } from './runner.ts';

/** Runs jobs on the calling thread, which saves starting a worker when one thread is enough. */
export class InlineRunner extends Runner {
  readonly threads = 1;

  async warm(name: JobName): Promise<void> {
    await loadJob(name).catch(() => {});
  }

  async run<Name extends JobName>(
    name: Name,
    input: Keepable<JobInput<Name>>,
    { signal = new AbortController().signal, onProgress = () => {} }: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    const job = await loadJob(name);
    signal.throwIfAborted();
    const fields = Object.entries(input as object).map(([field, value]) => [
      field,
      value instanceof Kept ? value.value : value,
    ]);
    const output = await job(Object.fromEntries(fields), { signal, onProgress, helpers: [] });
    return output as JobOutput<Name>;
  }
}
