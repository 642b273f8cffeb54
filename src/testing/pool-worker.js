// A worker whose jobs behave, and misbehave, on demand.
import { expose } from 'comlink';
import { once } from 'node:events';
import { threadId, workerData } from 'node:worker_threads';
import { tsImport } from 'tsx/esm/api';

const { WorkerApi } = await tsImport('../workers/worker-api.ts', import.meta.url);
const seen = new WeakSet();

const JOBS = {
  id: () => threadId,
  double: ({ value }) => 2 * value,
  fail({ name }) {
    throw Object.assign(new Error('As asked.'), { name });
  },
  exit: () => process.exit(3),
  async wait(_, { signal, onProgress, helpers }) {
    onProgress({ fraction: 0.5 });
    await once(signal, 'abort');
    await Promise.all(helpers.map((helper) => helper.run('id')));
    signal.throwIfAborted();
  },
  spin(_, { onProgress }) {
    onProgress({ fraction: 0.5 });
    for (;;);
  },
  inspect({ image }) {
    const reused = seen.has(image);
    seen.add(image);
    return { reused, label: image.label };
  },
  team: async ({ task = 'id' }, { helpers }) => [
    threadId,
    ...(await Promise.all(helpers.map((helper) => helper.run(task)))),
  ],
  async 'shard.serve'({ port }, { signal }) {
    expose({ run: (task) => JOBS[task]() }, port);
    await once(signal, 'abort');
    port.close();
  },
};

expose(new WorkerApi(async (name) => JOBS[name]), workerData);
