import { create } from 'zustand';
import { watched } from '../commands/watched.ts';

/** How the document is shown. Nothing here changes a fit. */
export interface ViewState {
  /** The id of the chosen view; null leaves the choice to the app. */
  view: string | null;
  /** The values shown as black and as white; null for the file's own. */
  window: [number, number] | null;
  /** The difference at the top of the colour bar; null for automatic. */
  differenceRange: number | null;
  /** Where the prediction is shown: in the region, or in the whole rectangle that it spans. */
  extent: 'region' | 'rectangle';
}

export const useView = watched(
  create<ViewState>(() => ({
    view: null,
    window: null,
    differenceRange: null,
    extent: 'region',
  })),
);

export function showView(view: string | null): void {
  useView.setState({ view });
}
