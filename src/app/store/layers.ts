import { create } from 'zustand';
import type { Raster } from '../../workers/render/raster.ts';

export interface LayersState {
  original: Raster | null;
  reconstruction: Raster | null;
  difference: Raster | null;
}

export const useLayers = create<LayersState>(() => ({
  original: null,
  reconstruction: null,
  difference: null,
}));
