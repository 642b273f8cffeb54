import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';

const LIMITS = '/proc/self/limits';
/** Without it, each WebAssembly memory reserves 10 GB of addresses as guard regions. */
const NO_GUARD_REGIONS = '--disable-wasm-trap-handler';

/** Whether `ulimit -v`, which cluster schedulers set, calls for Node to be started otherwise. */
export function needsRestart(): boolean {
  return (
    existsSync(LIMITS) &&
    /^Max address space +\d/m.test(readFileSync(LIMITS, 'utf8')) &&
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
