import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  /** From 0 up to 1. */
  uniform: () => number;
  /** Standard normal. */
  normal: () => number;
  /** From 0 to `count - 1`. */
  integer: (count: number) => number;
}

/** Small seeds give almost the same first draws. */
const DISCARDED_DRAWS = 16;

export function createRandom(seed: number): Random {
  const generator = xoroshiro128plus(Math.imul(seed + 1, 0x9e3779b1));
  const uniform = (): number => uniformFloat64(generator);
  for (let draw = 0; draw < DISCARDED_DRAWS; draw++) uniform();
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    integer: (count) => Math.floor(uniform() * count),
  };
}
