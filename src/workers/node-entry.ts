import { expose } from 'comlink';
import { workerData } from 'node:worker_threads';
import { loadJob } from './registry.ts';
import { WorkerApi } from './worker-api.ts';

expose(new WorkerApi(loadJob), workerData);
