import { Machine } from './kernels/machine.ts';
import type { Axis, Block } from './solver/block.ts';
import { Pacer } from './solver/pacer.ts';
import { type PassResult, Shard } from './solver/shard.ts';
import type { Pass } from './solver/line-solver.ts';

/** A thread's part in a fit. All that passes is plain data, so a host can sit behind comlink. */
export interface ShardHost {
  /** Takes over these lines, in place of any earlier ones. */
  load(blocks: Block[]): Promise<void>;
  run(axis: Axis, pass: Pass): Promise<PassResult>;
  unload(): Promise<void>;
}

export function createShardHost(pacer = new Pacer()): ShardHost {
  let machine: Machine | undefined;
  let shards = new Map<Axis, Shard>();
  let isRunning = false;

  function unload(): void {
    // A pass that an aborted fit left behind still uses its machine, which is then not reused.
    if (!isRunning) machine?.close();
    machine = undefined;
    shards = new Map();
  }

  return {
    async load(blocks) {
      unload();
      const opened = Machine.open();
      machine = opened;
      shards = new Map(blocks.map((block) => [block.axis, new Shard(opened, block)]));
    },
    async run(axis, pass) {
      const shard = shards.get(axis);
      if (!shard) throw new Error(`No ${axis} are loaded.`);
      isRunning = true;
      try {
        return await pacer.finish(shard.run(pass));
      } finally {
        isRunning = false;
      }
    },
    unload: async () => unload(),
  };
}
