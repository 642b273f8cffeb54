import type { Link } from './family.ts';

/** As in the kernels: means and their squares stay finite and above 0. */
const LARGEST_EXPONENT = 300;
/** Beyond this, a probability would round to 1. */
const LARGEST_LOGIT = 36;

export const identity: Link = {
  of: (mean) => mean,
  inverse: (predictor) => predictor,
  slope: () => 1,
};

export const log: Link = {
  of: (mean) => within(Math.log(mean), LARGEST_EXPONENT),
  inverse: (predictor) => Math.exp(within(predictor, LARGEST_EXPONENT)),
  slope: (mean) => mean,
};

export const logit: Link = {
  of: (mean) => within(Math.log(mean / (1 - mean)), LARGEST_LOGIT),
  inverse: (predictor) => 1 / (1 + Math.exp(-within(predictor, LARGEST_LOGIT))),
  slope: (mean) => mean * (1 - mean),
};

function within(value: number, limit: number): number {
  return Math.min(limit, Math.max(-limit, value));
}
