import type { ShardHost } from '../fpca/shard-host.ts';
import type { FitOptions } from '../fpca/types.ts';

/** What the caller of a fit lends it: a way to cancel, a listener, and other threads. */
export interface FitContext extends Pick<FitOptions, 'signal' | 'onProgress'> {
  helpers?: ShardHost[];
}
