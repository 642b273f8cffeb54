import type { Feature } from '../feature.ts';

export const regionFeature: Feature = {};
