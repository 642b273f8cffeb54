import { create } from 'zustand';
import { pool } from '../../workers/browser-pool.ts';
import { keep } from '../../workers/keep.ts';
import { closeRaster } from '../../workers/render/raster.ts';
import type { DrawnObject, DrawnPatch } from '../../workers/render/windows.ts';
import { tonesOf } from '../canvas/look.ts';
import { useDocument } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { coalesce } from '../timing.ts';
import { usePrediction } from './prediction.ts';
import { useWindows } from './store.ts';

/** The prediction, ready to draw. */
export const usePictures = create<{ patch: DrawnPatch | null; object: DrawnObject | null }>(() => ({
  patch: null,
  object: null,
}));

const urgent = { urgent: true };

const redrawPatch = coalesce(async () => {
  const { source } = useDocument.getState();
  const { patch } = usePrediction.getState();
  const range = useView.getState().differenceRange;
  const drawn =
    source &&
    patch &&
    (await pool.run(
      'windows.drawPatch',
      { patch: keep(patch), tones: tonesOf(source), range },
      urgent,
    ));
  const before = usePictures.getState().patch;
  usePictures.setState({ patch: drawn });
  [before?.known, before?.prediction, before?.difference].forEach(closeRaster);
});

const redrawObject = coalesce(async () => {
  const { source } = useDocument.getState();
  const { patch } = usePrediction.getState();
  const { threshold, subject } = useWindows.getState();
  const drawn =
    source && patch && subject !== 'object'
      ? await pool.run(
          'windows.drawObject',
          { patch: keep(patch), tones: tonesOf(source), threshold },
          urgent,
        )
      : null;
  const before = usePictures.getState().object;
  usePictures.setState({ object: drawn });
  closeRaster(before?.picture);
});

function redraw(): void {
  redrawPatch();
  redrawObject();
}

export function redrawAfterEachPrediction(): void {
  usePrediction.subscribe((now, before) => now.patch !== before.patch && redraw());
  useWindows.subscribe((now, before) => now.threshold !== before.threshold && redrawObject());
  useView.subscribe((now, before) => {
    if (now.window !== before.window || now.differenceRange !== before.differenceRange) redraw();
  });
}
