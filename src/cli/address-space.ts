import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';

const GB = 2 ** 30;
const WASM_PAGE = 2 ** 16;
const LIMITS = '/proc/self/limits';
/** Without it, each WebAssembly memory reserves 10 GB of addresses as guard regions. */
const NO_GUARD_REGIONS = '--disable-wasm-trap-handler';

/** The bytes that `ulimit -v` allows, as cluster schedulers set it; Infinity without a limit. */
function addressLimit(): number {
  const limits = existsSync(LIMITS) ? readFileSync(LIMITS, 'utf8') : '';
  return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
}

/** Whether the limit calls for Node to be started otherwise. */
export function needsRestart(): boolean {
  return (
    addressLimit() < Infinity &&
    process.allowedNodeEnvironmentFlags.has(NO_GUARD_REGIONS) &&
    !process.execArgv.includes(NO_GUARD_REGIONS)
  );
}

/** Runs this same call without guard regions, and returns its exit status. */
export function restart(): Promise<number> {
  const args = [NO_GUARD_REGIONS, ...process.execArgv, ...process.argv.slice(1)];
  // Else glibc reserves 64 MB of addresses for each thread.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env };
  const child = spawn(process.execPath, args, { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => child.kill(signal));
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (status, signal) =>
      resolve(signal ? 128 + constants.signals[signal] : Number(status)),
    );
  });
}

/**
 * Shares a limited address space among threads, and returns how many it has room for. Left alone,
 * each WebAssembly memory reserves up to 4 GB to grow into, until nothing else can be allocated.
 */
export function fitThreadsToLimit(wanted: number): number {
  // Node itself takes most of a gigabyte.
  const room = addressLimit() - GB;
  if (room === Infinity) return wanted;
  const threads = Math.max(1, Math.min(wanted, Math.floor(room / (2 * GB))));
  // A thread holds the kernels' memory, a codec's, and arrays.
  const memory = Math.min(Math.max(room / threads / 4, GB / 8), 4 * GB);
  setFlagsFromString(`--wasm-max-mem-pages=${Math.floor(memory / WASM_PAGE)}`);
  return threads;
}
