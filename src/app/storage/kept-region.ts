import { create } from 'zustand';
import type { Mask } from '../../region/mask.ts';
import { useDocument } from '../store/document.ts';

/** The last region that came from a file of the user's, or went into one. */
export const useKeptRegion = create<{ region: Mask | null }>(() => ({ region: null }));

export function markRegionKept(region = useDocument.getState().region): void {
  useKeptRegion.setState({ region });
}

/** Whether closing the document would lose nothing that was drawn. */
export function isRegionKept(): boolean {
  const { region } = useDocument.getState();
  return region === null || region === useKeptRegion.getState().region;
}
