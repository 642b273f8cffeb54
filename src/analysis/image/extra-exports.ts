import type { MaskExportFormat, LayerOptions } from './types.ts';

type ExtraExport = { file: string } & (
  | { layerOptions: LayerOptions }
  | { mask: MaskExportFormat }
  | { original: 'outline' | 'cutOut' }
  | { writer: 'writeProject' | 'writeModel' }
);

/** Files that a report can hold besides its usual five. */
export const EXTRA_EXPORTS = {
  cutout: {
    file: 'cutout.png',
    layerOptions: { layer: 'reconstruction', format: 'png', cutOut: true },
  },
  object: { file: 'object.png', original: 'cutOut' },
  outline: { file: 'outline.png', original: 'outline' },
  jpeg: { file: 'reconstruction.jpg', layerOptions: { layer: 'reconstruction', format: 'jpeg' } },
  tiff: { file: 'reconstruction.tif', layerOptions: { layer: 'reconstruction', format: 'tiff' } },
  residual: {
    file: 'residual.tif',
    layerOptions: { layer: 'residual', format: 'tiff', cutOut: true },
  },
  coco: { file: 'mask.json', mask: 'coco' },
  roi: { file: 'mask.roi', mask: 'roi' },
  rois: { file: 'RoiSet.zip', mask: 'rois' },
  labels: { file: 'labels.png', mask: 'labels' },
  project: { file: 'project.fpca', writer: 'writeProject' },
  model: { file: 'model.fpcm', writer: 'writeModel' },
} satisfies Record<string, ExtraExport>;

export type ExtraExportName = keyof typeof EXTRA_EXPORTS;
