import type { Feature } from '../feature.ts';

export const windowsFeature: Feature = {};
