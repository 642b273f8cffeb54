import { batchFeature } from './batch/feature.tsx';
import type { Feature } from './feature.ts';
import { offlineFeature } from './offline/feature.ts';
import { regionFeature } from './region/feature.ts';
import { shellFeature } from './shell/feature.ts';
import { storageFeature } from './storage/feature.ts';
import { tableFeature } from './table/feature.ts';
import { windowsFeature } from './windows/feature.ts';

/** A function, so that a feature may import the parts of the shell that read this list. */
export function features(): Feature[] {
  return [
    shellFeature,
    regionFeature,
    tableFeature,
    windowsFeature,
    batchFeature,
    storageFeature,
    offlineFeature,
  ];
}
