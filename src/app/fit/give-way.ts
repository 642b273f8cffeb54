import { pool } from '../../workers/browser-pool.ts';

/** With more cores than this, the page gets its turn although every worker is busy. */
const FEW_CORES = 4;
const REST_MILLISECONDS = 200;

let askedAt = -Infinity;

/** Call at each step of a drag or zoom. On few cores, fits then wait until it stops moving. */
export function giveWayToGesture(): void {
  const now = performance.now();
  if (navigator.hardwareConcurrency > FEW_CORES || now - askedAt < REST_MILLISECONDS / 4) return;
  askedAt = now;
  // That one follows the drag of the two windows.
  pool.rest(REST_MILLISECONDS, { except: 'fill.preview' });
}
