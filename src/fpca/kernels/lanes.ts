/** The kernels work on this many lines side by side. */
export const LANES = 4;

/** Rounds up to a whole number of `LANES`. */
export function padded(count: number): number {
  return LANES * Math.ceil(count / LANES);
}
