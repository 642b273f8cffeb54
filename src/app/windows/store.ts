import { create } from 'zustand';
import type { Subject } from '../../analysis/fill/frame.ts';
import type { Windows } from '../../analysis/fill/windows.ts';
import { watched } from '../commands/watched.ts';
import { useDocument } from '../store/document.ts';

/** What the user chose. Plain data, which projects store; results are worked out again from it. */
export interface WindowsState {
  /** Null until they are first shown. */
  windows: Windows | null;
  subject: Subject['kind'];
  /** The seamless blend, or the model's own prediction. */
  method: 'fill' | 'model';
  /** The difference above which a pixel belongs to the object; null for automatic. */
  threshold: number | null;
}

export const useWindows = watched(
  create<WindowsState>(() => ({
    windows: null,
    subject: 'windows',
    method: 'fill',
    threshold: null,
  })),
);

useDocument.subscribe(({ source }, before) => {
  if (source?.image !== before.source?.image) useWindows.setState(useWindows.getInitialState());
});

/** How the windows are being handled at the moment. */
export const useHandling = create(() => ({ together: true, dragging: false }));
