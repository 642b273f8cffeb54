import { sum } from '../vectors.ts';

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

/** No photo's loss falls by this factor between two ranks that bound the best. */
export const STEEP = 1.8;

/**
 * The loss by rank, from 0 to `highest`. It is exact at the measured ranks, which ascend. Between
 * two, the drop is shared out as the higher one's gains are. Beyond the last, gains follow a power law.
 */
export function estimateLosses(measured: Measured[], highest: number): number[] {
  const gains = [...measured[0].gains];
  measured.slice(1).forEach((above, index) => {
    const below = measured[index];
    // A fit's last components are its least settled, so a gentle fall is better told by a power law.
    const fall = above.gains[below.rank] / above.gains[above.rank - 1];
    const isSmooth =
      below.loss < STEEP * above.loss && fall < 2 * (above.rank / (below.rank + 1)) ** DECAY.most;
    const decay = bounded(decayOf(above.gains));
    const between = above.gains
      .map((gain, before) => (isSmooth ? (before + 1) ** -decay : gain))
      .slice(below.rank);
    const all = sum(between);
    const drop = below.loss - above.loss;
    gains.push(...between.map((gain) => (all > 0 ? (drop * gain) / all : drop / between.length)));
  });

  const top = measured[measured.length - 1];
  const decay = bounded(decayOf(top.gains));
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

function bounded(decay: number): number {
  return Math.min(DECAY.most, Math.max(DECAY.least, decay));
}
