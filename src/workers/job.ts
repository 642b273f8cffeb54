import { transfer } from 'comlink';
import type { ShardHost } from '../fpca/shard-host.ts';

export interface JobProgress {
  /** From 0 to 1. */
  fraction: number;
  /** The rank being fitted, where that means something. */
  rank?: number;
}

/** The second argument of every job. */
export interface JobContext {
  /** A job that does not stop soon after this aborts loses its worker. */
  signal: AbortSignal;
  onProgress: (progress: JobProgress) => void;
  /** Other threads for the engine to split a fit over. Empty unless run with `split`. */
  helpers: ShardHost[];
}

/** Moves the arrays in a job's result to the caller without copying. Not for kept input. */
export function handOver<Result extends object>(result: Result): Result {
  return transfer(result, [...new Set(buffersIn(result))]);
}

function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  if (typeof value !== 'object' || value === null) return [];
  return Object.values(value).flatMap(buffersIn);
}
