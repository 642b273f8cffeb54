import { Pool } from './pool.ts';
import type { Spawn } from './thread.ts';

/** More workers than this cost a tab more memory than they save it time. */
const MAX_THREADS = 8;

const spawn: Spawn = (onCrash) => {
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => onCrash(event.message || 'it could not be loaded'));
  worker.addEventListener('messageerror', () => onCrash('its answer could not be read'));
  return { endpoint: worker, terminate: () => worker.terminate() };
};

/** No worker starts before it is needed. */
export function createBrowserPool(
  threads = Math.min(navigator.hardwareConcurrency || 2, MAX_THREADS),
): Pool {
  return new Pool(spawn, threads);
}
