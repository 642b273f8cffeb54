import type { FitOptions } from './types.ts';

export interface Meter {
  onSweep: (sweep: { rank: number }) => void;
  finish: (rank: number) => void;
}

const LEAST_INTERVAL_MILLISECONDS = 100;

/** The number of sweeps is not known ahead, so the fraction nears 1 as they pass `expectedSweeps`. */
export function createMeter(onProgress: FitOptions['onProgress'], expectedSweeps: number): Meter {
  let sweeps = 0;
  let due = 0;
  return {
    onSweep({ rank }) {
      sweeps++;
      if (!onProgress || performance.now() < due) return;
      due = performance.now() + LEAST_INTERVAL_MILLISECONDS;
      onProgress({ fraction: 0.99 * (1 - Math.exp((-2 * sweeps) / expectedSweeps)), rank });
    },
    finish: (rank) => onProgress?.({ fraction: 1, rank }),
  };
}
