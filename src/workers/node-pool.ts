import { Worker } from 'node:worker_threads';
import { Pool } from './pool.ts';

/** Close the pool when done, or its workers keep the process alive. */
export function createNodePool(
  threads: number,
  script = new URL('./node-worker.js', import.meta.url),
): Pool {
  return new Pool((onCrash) => {
    // Unlike Node's workers, its ports have the browser's interface, which is what comlink needs.
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(script, {
      workerData: port2,
      transferList: [port2 as never],
      // The default reserves 512 MB of addresses for each worker, which counts against `ulimit -v`.
      resourceLimits: { codeRangeSizeMb: 128 },
    });
    worker.on('error', (error) => onCrash(error.message));
    worker.on('exit', (status) => onCrash(`exit status ${status}`));
    return { endpoint: port1, terminate: () => void worker.terminate() };
  }, threads);
}
