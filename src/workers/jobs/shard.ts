import { expose } from 'comlink';
import { createShardHost } from '../../fpca/shard-host.ts';
import type { JobContext } from '../job.ts';

/** Lends this thread to the fit at the other end of the port, until told to stop. */
export function serve({ port }: { port: MessagePort }, { signal }: JobContext): Promise<void> {
  expose(createShardHost(), port);
  return new Promise((resolve) => {
    signal.addEventListener('abort', () => {
      port.close();
      resolve();
    });
  });
}
