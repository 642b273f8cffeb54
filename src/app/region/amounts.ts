import { create } from 'zustand';
import type { Source } from '../store/document.ts';

/** Sizes in pixels, which start in proportion to the document. */
interface Amounts {
  brush: number;
  /** How far growing, shrinking and smoothing reach. */
  radius: number;
  /** The area under which a piece is a speck. */
  speck: number;
}

export const useAmounts = create<Amounts>(() => ({ brush: 1, radius: 1, speck: 2 }));

export function resetAmounts({ kind, image }: Source): void {
  if (kind === 'table') return useAmounts.setState(useAmounts.getInitialState());
  const side = Math.min(image.width, image.height);
  useAmounts.setState({
    brush: Math.ceil(side / 16),
    radius: Math.ceil(side / 200),
    speck: Math.max(2, Math.ceil(side / 40) ** 2),
  });
}
