import { create } from 'zustand';
import type { Mask } from '../../region/mask.ts';
import { useDocument } from '../store/document.ts';

/** The region as a stroke under way has left it. Each change makes a new object of the same data. */
export const useDraft = create<{ draft: Mask | null }>(() => ({ draft: null }));

export function useShownRegion(): Mask | null {
  const region = useDocument((state) => state.region);
  return useDraft((state) => state.draft) ?? region;
}
