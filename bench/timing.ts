import { median } from '../src/analysis/median.ts';

export interface Timed<Result> {
  seconds: number;
  result: Result;
}

/** The median wall time of `runs` calls, after `warmUps` that do not count. */
export async function timed<Result>(
  work: () => Result | Promise<Result>,
  runs: number,
  warmUps = 0,
): Promise<Timed<Result>> {
  const seconds: number[] = [];
  let result!: Result;
  for (let run = 0; run < warmUps + runs; run++) {
    const start = performance.now();
    result = await work();
    seconds.push((performance.now() - start) / 1000);
  }
  return { seconds: median(seconds.slice(warmUps)), result };
}
