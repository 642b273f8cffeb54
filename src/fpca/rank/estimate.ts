/** What a fit at one rank tells about the others. */
export interface Measured {
  rank: number;
  /** The deviance, or whatever else the search is to bring down. */
  loss: number;
  /** Roughly what each of its components takes off the loss, in descending order. */
  gains: number[];
  /** Whether it was fitted in full, and so can be the result. */
  isFinal: boolean;
}

/** The powers of the rank by which gains may be taken to fall. Photos have about 2. */
const DECAY = { least: 1, most: 3 };

/**
 * The loss by rank, from 0 to `highest`. It is exact at the measured ranks, which ascend. Between
 * two, the drop is shared out as the higher one's gains are. Beyond the last, gains follow a power law.
 */
export function estimateLosses(measured: Measured[], highest: number): number[] {
  const gains = [...measured[0].gains];
  measured.slice(1).forEach((above, index) => {
    const below = measured[index];
    const between = above.gains.slice(below.rank);
    const all = sum(between);
    const drop = below.loss - above.loss;
    gains.push(...between.map((gain) => (all > 0 ? (drop * gain) / all : drop / between.length)));
  });

  const top = measured[measured.length - 1];
  const decay = Math.min(DECAY.most, Math.max(DECAY.least, decayOf(top.gains)));
  const last = Math.max(0, gains[top.rank - 1]);
  for (let rank = top.rank + 1; rank <= highest; rank++) {
    gains.push(last * (top.rank / rank) ** decay);
  }

  const losses = new Array<number>(gains.length + 1);
  losses[top.rank] = top.loss;
  for (let rank = top.rank; rank > 0; rank--) losses[rank - 1] = losses[rank] + gains[rank - 1];
  for (let rank = top.rank + 1; rank <= highest; rank++) {
    losses[rank] = Math.max(0, losses[rank - 1] - gains[rank - 1]);
  }
  return losses.slice(0, highest + 1);
}

/** The power of the rank by which the second half of the gains falls. */
export function decayOf(gains: number[]): number {
  const [middle, last] = [Math.ceil(gains.length / 2), gains.length];
  const decay = Math.log(gains[middle - 1] / gains[last - 1]) / Math.log(last / middle);
  return Number.isNaN(decay) ? Infinity : decay;
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
