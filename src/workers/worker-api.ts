import { wrap } from 'comlink';
import type { ShardHost } from '../fpca/shard-host.ts';
import { restThread } from '../fpca/solver/pacer.ts';
import { handOver, type JobProgress } from './job.ts';
import { putPiece, type Piece } from './pieces.ts';
import type { AnyJob } from './registry.ts';

const PROGRESS_INTERVAL_MS = 30;

export interface JobRequest {
  /** Tells this run's progress from that of an earlier one. */
  id: number;
  name: string;
  /** The input, less the kept fields, which were sent ahead. */
  fields: Record<string, unknown>;
  keptFields: string[];
  helperPorts: MessagePort[];
}

type ProgressListener = (id: number, progress: JobProgress) => void;

/** The blocks that a helper loads are copies made for it, so they are moved and not copied again. */
function helperAt(port: MessagePort): ShardHost {
  const remote = wrap<ShardHost>(port);
  return {
    load: (blocks) => remote.load(handOver(blocks)),
    run: (axis, pass) => remote.run(axis, pass),
    unload: () => remote.unload(),
  };
}

/** What a worker exposes with comlink. It runs one job at a time. */
export class WorkerApi {
  readonly #loadJob: (name: string) => Promise<AnyJob>;
  readonly #jobs = new Map<string, AnyJob>();
  readonly #kept: Record<string, unknown> = {};
  #controller = new AbortController();
  #listener?: ProgressListener;

  constructor(loadJob: (name: string) => Promise<AnyJob>) {
    this.#loadJob = loadJob;
  }

  listen(listener: ProgressListener): void {
    this.#listener = listener;
  }

  async load(name: string): Promise<void> {
    this.#jobs.set(name, await this.#loadJob(name));
  }

  keep(piece: Piece): void {
    putPiece(this.#kept, piece);
  }

  async run({ id, name, fields, keptFields, helperPorts }: JobRequest): Promise<unknown> {
    for (const field of keptFields) fields[field] = this.#kept[field];
    const job = this.#jobs.get(name);
    if (!job) throw new Error(`There is no job named ${name}.`);
    this.#controller = new AbortController();
    restThread(0);
    try {
      return await job(fields, {
        signal: this.#controller.signal,
        onProgress: this.#reporterFor(id),
        helpers: helperPorts.map((port) => helperAt(port)),
      });
    } finally {
      for (const port of helperPorts) port.close();
    }
  }

  rest(milliseconds: number): void {
    restThread(milliseconds);
  }

  abort(): void {
    restThread(0);
    this.#controller.abort();
  }

  #reporterFor(id: number): (progress: JobProgress) => void {
    let reportedAt = -Infinity;
    return (progress) => {
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      this.#listener?.(id, progress);
    };
  }
}
