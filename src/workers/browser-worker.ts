import { expose } from 'comlink';
import { loadJob } from './registry.ts';
import { WorkerApi } from './worker-api.ts';

expose(new WorkerApi(loadJob));
