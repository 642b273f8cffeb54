import { create } from 'zustand';
import type { BatchRow } from '../../analysis/batch/batch-summary.ts';
import type { Settings } from '../../fpca/types.ts';

/** One image of the batch. */
export interface Item {
  image: File;
  mask?: File;
  /** The name of its folder in the zip, which no other item has. */
  folder: string;
  /** Why it has no one mask. */
  problem?: string;
  /** From 0 to 1, while it is being fitted. */
  progress?: number;
  /** Once it is fitted or has failed. */
  row?: BatchRow;
  /** As blobs, which a browser may keep on disk. */
  files?: Record<string, Blob>;
}

export interface BatchState {
  /** Files that may be images or, going by their names, the masks of others. */
  images: File[];
  /** Files that can only be masks. */
  masks: File[];
  items: Item[];
  settings: Settings;
  running: boolean;
  /** The results have been downloaded since the last one came in. */
  downloaded: boolean;
  shown: boolean;
}

export const useBatch = create<BatchState>(() => ({
  images: [],
  masks: [],
  items: [],
  settings: {},
  running: false,
  downloaded: false,
  shown: false,
}));

export function countFinished({ items }: BatchState): number {
  return items.filter(({ row }) => row).length;
}

/** Whether closing the batch would lose results. */
export function hasUnsavedResults({ items, downloaded }: BatchState): boolean {
  return !downloaded && items.some(({ files }) => files);
}
