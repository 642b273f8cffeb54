import type { Patch } from '../../analysis/fill/patch.ts';
import type { PictureOptions } from '../../analysis/image/types.ts';
import type { Mask } from '../../region/mask.ts';
import { pool } from '../../workers/browser-pool.ts';
import { keep } from '../../workers/keep.ts';
import { DIFFERENCE_PALETTE } from '../../workers/render/palettes.ts';
import { tonesOf } from '../canvas/look.ts';
import { saveItem } from '../export/save.ts';
import type { ExportItem } from '../feature.ts';
import { useDocument, type Source } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { attempt } from '../ui/notices.ts';
import { usePictures } from './pictures.ts';
import { usePrediction } from './prediction.ts';
import { useScan } from './scan.ts';
import { useWindows } from './store.ts';

const urgent = { urgent: true };

function settled(): { source: Source; patch: Patch } {
  const { source } = useDocument.getState();
  const { outcome } = usePrediction.getState();
  if (!source || !outcome)
    throw new Error('The prediction is not done. Export once the Fill view shows it.');
  return { source, patch: outcome.patch };
}

function item(
  label: string,
  detail: string,
  name: string,
  write: () => Promise<Uint8Array>,
): ExportItem {
  return {
    group: 'Fill and scan',
    label,
    detail,
    make: async () => ({ name, data: await write() }),
  };
}

function picture(picked: Omit<PictureOptions, 'format'>): Promise<Uint8Array> {
  const { source, patch } = settled();
  const options = { ...picked, window: tonesOf(source).window, format: 'png' } as const;
  return pool.run(
    'fill.picture',
    { image: keep(source.image), patch: keep(patch), options },
    urgent,
  );
}

export function objectMask(): Promise<Mask> {
  const { source, patch } = settled();
  const { threshold } = useWindows.getState();
  return pool.run(
    'fill.objectMask',
    { image: keep(source.image), patch: keep(patch), threshold },
    urgent,
  );
}

/** An untouched display leaves it to the file: then a PNG keeps the values wherever it can. */
function values(): PictureOptions['values'] {
  return useView.getState().window ? 'shown' : undefined;
}

export const filledImage = item(
  'Filled image',
  'PNG, with the prediction in place',
  'filled.png',
  () => picture({ layer: 'reconstruction', values: values() }),
);

const fillDifference = item(
  'Difference from the fill',
  'PNG, in the colours of the colour bar',
  'fill-difference.png',
  () => {
    const differenceRange = usePictures.getState().patch?.range;
    return picture({ layer: 'difference', palette: DIFFERENCE_PALETTE, differenceRange });
  },
);

const fillFigure = item(
  'Figure of the fill',
  'PNG, its four panes with captions',
  'fill-figure.png',
  () => {
    const { source, patch } = settled();
    const range = useView.getState().differenceRange;
    return pool.run(
      'windows.drawPatchFigure',
      { patch: keep(patch), tones: tonesOf(source), range },
      urgent,
    );
  },
);

export const objectMaskFile = item(
  'Object mask',
  'PNG, white where the difference is large',
  'object-mask.png',
  async () =>
    pool.run(
      'export.mask',
      { mask: await objectMask(), format: 'png', imageName: settled().source.name },
      urgent,
    ),
);

export const objectCutOut = item(
  'Object cut-out',
  'PNG, the object on transparency',
  'object.png',
  async () => {
    const { source } = settled();
    const look = { window: tonesOf(source).window, values: values() };
    return pool.run(
      'fill.cutOut',
      { image: keep(source.image), mask: await objectMask(), look },
      urgent,
    );
  },
);

export const scanResults = item(
  'Scan results',
  'Zip of the files that fpca scan writes',
  'scan.zip',
  () => {
    const { source } = useDocument.getState();
    const { done } = useScan.getState();
    if (!source || !done) throw new Error('There is no scan to export. Run one in the Scan view.');
    return pool.run(
      'scan.zip',
      { image: keep(source.image), scan: done.scan, notes: source.image.notes },
      urgent,
    );
  },
);

export function windowsExports(): ExportItem[] {
  const { outcome, progress } = usePrediction.getState();
  const predicted = outcome !== null || progress !== null;
  const separates = predicted && useWindows.getState().subject !== 'object';
  return [
    ...(predicted ? [filledImage, fillDifference, fillFigure] : []),
    ...(separates ? [objectMaskFile, objectCutOut] : []),
    ...(useScan.getState().done ? [scanResults] : []),
  ];
}

export function save(item: ExportItem): Promise<void> {
  return attempt(() => saveItem(item));
}
