import { Option } from 'commander';
import { availableParallelism } from 'node:os';
import { InlineRunner } from '../workers/inline-runner.ts';
import type { Runner } from '../workers/runner.ts';
import { wholeNumber } from './parse.ts';

const MAX_THREADS = 256;

export function threadsOption(): Option {
  return new Option('--threads <n>', 'how many threads to use')
    .argParser(wholeNumber(1, MAX_THREADS))
    .default(Math.min(availableParallelism(), MAX_THREADS), 'all cores');
}

/** One thread is the calling one, so no worker has to start. */
export function withRunner<Result>(
  threads: number,
  work: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  return threads === 1 ? work(new InlineRunner()) : withPool(threads, work);
}

export async function withPool<Result>(
  threads: number,
  work: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const { createNodePool } = await import('../workers/node-pool.ts');
  const pool = createNodePool(threads);
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
