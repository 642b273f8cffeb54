import type { Keepable } from './keep.ts';
import type { JobInput, JobName, JobOutput } from './registry.ts';
import { Runner, type RunOptions } from './runner.ts';
import { Thread, type Spawn } from './thread.ts';

const HELPER_JOB: JobName = 'shard.serve';
/** How long a cancelled job may run on while no other needs its worker. A new one is costly. */
const PATIENCE_MS = 1000;

/** A place for one worker, which is started when first needed and again after it has ended. */
interface Slot {
  thread?: Thread;
  task?: Task;
}

interface Task {
  name: JobName;
  input: object;
  options: RunOptions;
  /** Aborted by the caller's signal, by a helper's crash, or by closing the pool. */
  controller: AbortController;
  /** Aborted once a cancelled task has to give up its workers. */
  eviction: AbortController;
  resolve: (output: unknown) => void;
  settled: boolean;
}

/** Runs jobs in workers, first come first served. One spare worker serves urgent jobs only. */
export class Pool extends Runner {
  readonly threads: number;
  readonly #spawn: Spawn;
  readonly #slots: Slot[];
  readonly #spare: Slot = {};
  readonly #waiting = new Set<Task>();
  #closed = false;

  constructor(spawn: Spawn, threads: number) {
    super();
    this.#spawn = spawn;
    this.threads = threads;
    this.#slots = Array.from({ length: threads }, () => ({}));
  }

  async run<Name extends JobName>(
    name: Name,
    input: Keepable<JobInput<Name>>,
    options: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    const { signal } = options;
    signal?.throwIfAborted();
    if (this.#closed) throw closedError();
    const controller = new AbortController();
    const cancel = (): void => controller.abort(signal?.reason);
    signal?.addEventListener('abort', cancel);
    try {
      return (await new Promise<unknown>((resolve, reject) => {
        const task: Task = {
          name,
          input: input as object,
          options,
          controller,
          eviction: new AbortController(),
          settled: false,
          resolve(output) {
            task.settled = true;
            resolve(output);
          },
        };
        controller.signal.addEventListener('abort', () => {
          task.settled = true;
          this.#waiting.delete(task);
          reject(controller.signal.reason);
          this.#dispatch();
        });
        this.#waiting.add(task);
        this.#dispatch();
      })) as JobOutput<Name>;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  async warm(name: JobName): Promise<void> {
    await Promise.all(this.#slots.map((slot) => this.#preload(slot, name)));
  }

  /** Pauses the fits in all workers but the spare one for a moment, to leave the page a core. */
  rest(milliseconds: number, { except }: { except: JobName }): void {
    for (const { task, thread } of this.#slots) {
      if (task && task.name !== except) thread?.rest(milliseconds);
    }
  }

  /** Replaces the workers that have nothing to do. An idle one may never collect its garbage. */
  renew(nextJob: JobName): void {
    for (const slot of this.#slots) {
      if (slot.task && !slot.task.settled) continue;
      slot.thread?.end(closedError());
      void this.#preload(slot, nextJob);
    }
  }

  /** Ends every worker. Runs that are waiting or under way reject. */
  close(): void {
    this.#closed = true;
    const waiting = [...this.#waiting];
    this.#waiting.clear();
    for (const task of waiting) task.controller.abort(closedError());
    for (const slot of [...this.#slots, this.#spare]) slot.thread?.end(closedError());
  }

  #dispatch(): void {
    for (const task of this.#waiting) {
      const { urgent, split } = task.options;
      const idle = (urgent ? [this.#spare, ...this.#slots] : this.#slots).filter(
        (slot) => !slot.task,
      );
      // The threads of a settled task are about to be free, and worth the wait.
      if (idle.length === 0 || (split && this.#slots.some((slot) => slot.task?.settled))) {
        for (const slot of urgent ? [this.#spare] : this.#slots) evictIfCancelled(slot.task);
        continue;
      }
      this.#waiting.delete(task);
      void this.#occupy(split ? idle : idle.slice(0, 1), task);
    }
  }

  async #occupy(slots: Slot[], task: Task): Promise<void> {
    for (const slot of slots) slot.task = task;
    try {
      const [leader, ...helpers] = slots.map((slot) => this.#threadIn(slot));
      await perform(task, leader, helpers);
    } catch (error) {
      task.controller.abort(error);
    }
    for (const slot of slots) {
      // A worker that was ended for being slow to cancel is about to be needed again.
      if (slot.thread?.ended && task.options.signal?.aborted) void this.#preload(slot, task.name);
      slot.task = undefined;
    }
    this.#dispatch();
  }

  async #preload(slot: Slot, name: JobName): Promise<void> {
    if (this.#closed) return;
    await this.#threadIn(slot)
      .load(name)
      .catch(() => {});
  }

  #threadIn(slot: Slot): Thread {
    if (!slot.thread || slot.thread.ended) slot.thread = new Thread(this.#spawn);
    return slot.thread;
  }
}

function evictIfCancelled(task: Task | undefined): void {
  if (task?.controller.signal.aborted) task.eviction.abort(task.controller.signal.reason);
}

/** Settles the task, and returns once all its threads are free. */
async function perform(task: Task, leader: Thread, helpers: Thread[]): Promise<void> {
  const { name, input, options, controller } = task;
  const fail = (error: unknown): void => controller.abort(error);
  const { signal } = controller;
  const evicted = task.eviction.signal;
  let patience: ReturnType<typeof setTimeout> | undefined;
  const losePatience = (): void => {
    patience = setTimeout(() => evictIfCancelled(task), PATIENCE_MS);
  };
  signal.addEventListener('abort', losePatience);
  // Helpers serve until the leader is done, even once cancelled: it may be waiting for an answer.
  const loan = new AbortController();
  const links = helpers.map((helper) => {
    const { port1, port2: port } = new MessageChannel();
    const served = helper
      .run({ name: HELPER_JOB, input: { port }, signal: loan.signal, evicted, transfer: [port] })
      .catch((error) => loan.signal.aborted || fail(error));
    return { port: port1, served };
  });
  const helperPorts = links.map(({ port }) => port);
  await leader
    .run({ ...options, name, input, signal, evicted, helperPorts })
    .then(task.resolve, fail);
  loan.abort();
  await Promise.all(links.map(({ served }) => served));
  signal.removeEventListener('abort', losePatience);
  clearTimeout(patience);
}

function closedError(): Error {
  return new Error('The workers have been shut down.');
}
