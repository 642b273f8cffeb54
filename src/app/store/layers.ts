import { create } from 'zustand';
import type { Raster } from '../../workers/render/raster.ts';
import type { Result } from './document.ts';

export interface LayersState {
  original: Raster | null;
  reconstruction: Raster | null;
  difference: Raster | null;
  /** The top of the colour bar, unless the user sets another. */
  automaticRange: number;
  /** The result that the layers show, which lags a little behind the document's. */
  result: Result | null;
}

export const useLayers = create<LayersState>(() => ({
  original: null,
  reconstruction: null,
  difference: null,
  automaticRange: 1,
  result: null,
}));

/** How many kinds of layer are being drawn anew. */
export const useDrawing = create<number>(() => 0);
