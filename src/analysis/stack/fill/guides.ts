import { createRandom } from '../../../fpca/random.ts';
import { gramOf } from '../../../fpca/tall/blocks.ts';
import { factorise, solve } from '../../../fpca/tall/packed.ts';
import type { NumericArray } from '../../../fpca/types.ts';
import type { Domain } from './domain.ts';

/** Frames agree more at some scales than at others, so each scale has its own regression. */
interface Scale {
  /** The regression is of differences between pixels this far apart. */
  lag: number;
  /** Rounds of smoothing, which keep the other frames' noise and fine detail out. */
  blurs: number;
  /** As a share of each frame's variance. */
  ridge: number;
}

export const SCALES = {
  fine: { lag: 2, blurs: 0, ridge: 1e-4 },
  middle: { lag: 8, blurs: 1, ridge: 0.02 },
  coarse: { lag: 24, blurs: 6, ridge: 0.1 },
} satisfies Record<string, Scale>;

/** What the other frames say of one frame over the whole domain, up to a smooth error. */
export type Guide = (frame: number) => Float64Array;

const MOST_PREDICTORS = 16;
const SAMPLE = { pairs: 12_000, cells: 2_000_000 };

/** `frames` have no gap in the domain. */
export function* createGuide(
  domain: Domain,
  frames: NumericArray[],
  { lag, blurs, ridge }: Scale,
): Generator<void, Guide> {
  const gram = yield* gramOfDifferences(domain, frames, lag);
  const product = (a: number, b: number): number => gram[a * frames.length + b];
  const { pixels } = domain;

  return (frame) => {
    const closeness = (other: number): number => product(frame, other) ** 2 / product(other, other);
    const others = [...frames.keys()]
      .filter((other) => other !== frame && product(other, other) > 0)
      .sort((a, b) => closeness(b) - closeness(a))
      .slice(0, MOST_PREDICTORS);
    const system = Float64Array.from(
      others.flatMap((a, i) =>
        others.slice(0, i + 1).map((b) => product(a, b) * (a === b ? 1 + ridge : 1)),
      ),
    );
    const weights = Float64Array.from(others, (other) => product(frame, other));
    factorise(system, others.length);
    solve(system, others.length, weights);

    let guide: Float64Array = new Float64Array(pixels.length);
    others.forEach((other, n) => {
      const [values, weight, sums] = [frames[other], weights[n], guide];
      for (let i = 0; i < pixels.length; i++) sums[i] += weight * values[pixels[i]];
    });
    for (let round = 0; round < blurs; round++) guide = domain.blur(guide);
    return guide;
  };
}

function gramOfDifferences(
  domain: Domain,
  frames: NumericArray[],
  lag: number,
): Generator<void, Float64Array> {
  const { pixels } = domain;
  const { integer } = createRandom(1);
  const pairs: [number, number][] = [];
  for (let draw = 0; draw < Math.min(SAMPLE.pairs, SAMPLE.cells / frames.length); draw++) {
    const place = integer(pixels.length);
    const other = draw % 2 ? domain.placeBeside(place, lag, 0) : domain.placeBeside(place, 0, lag);
    if (other >= 0) pairs.push([pixels[place], pixels[other]]);
  }
  pairs.sort(([a], [b]) => a - b);
  const [here, there] = [0, 1].map((end) => Int32Array.from(pairs, (pair) => pair[end]));
  const columns = frames.map((frame) => {
    const differences = new Float64Array(here.length);
    for (let i = 0; i < here.length; i++) differences[i] = frame[here[i]] - frame[there[i]];
    return differences;
  });
  return gramOf({ columns, rows: here.map((_, i) => i) });
}
