import type { Feature } from '../feature.ts';

export const tableFeature: Feature = {};
