import { pngCanHold } from '../../analysis/image/picture.ts';
import type { FittedImage, MaskExportFormat, PictureOptions } from '../../analysis/image/types.ts';
import { fullMask } from '../../region/mask.ts';
import { pool } from '../../workers/browser-pool.ts';
import { keep, type Keepable } from '../../workers/keep.ts';
import { DIFFERENCE_PALETTE } from '../../workers/render/palettes.ts';
import { lookOf } from '../canvas/look.ts';
import type { ExportItem } from '../feature.ts';
import { markRegionKept } from '../storage/kept-region.ts';
import { settledResult, useDocument, type Source } from '../store/document.ts';

const urgent = { urgent: true };

function fitted({ image }: Source): Keepable<FittedImage> {
  const { region, ...result } = settledResult();
  return { image: keep(image), region: region && keep(region), result };
}

/** What a row is called, what it holds, and the name of its file. */
type Row = [label: string, detail: string, name: string];

function item(group: string, row: Row, write: () => Promise<Uint8Array>): ExportItem {
  const [label, detail, name] = row;
  const make: ExportItem['make'] = async () => ({ name, data: await write() });
  return { group, label, detail, needsResult: group !== 'Region', make };
}

function pictureItems(source: Source): ExportItem[] {
  const picture = (group: string, row: Row, picked: PictureOptions): ExportItem =>
    item(group, row, () => {
      const { window, extent, differenceRange } = lookOf(source);
      const options = { window, extent, differenceRange: differenceRange ?? undefined, ...picked };
      return pool.run('export.picture', { ...fitted(source), options }, urgent);
    });
  const shown = { layer: 'reconstruction', format: 'png', values: 'shown' } as const;
  const bits = 8 * source.image.channels[0].values.BYTES_PER_ELEMENT;
  const keptValues = picture(
    'Values',
    ['Fitted values as PNG', `${bits} bits, rounded, with no windowing`, 'fitted.png'],
    { ...shown, values: 'kept' },
  );
  return [
    picture(
      'Pictures',
      ['Reconstruction', 'PNG, in place in the image', 'reconstruction.png'],
      shown,
    ),
    picture('Pictures', ['Cut-out', 'PNG, the reconstruction on transparency', 'cutout.png'], {
      ...shown,
      cutOut: true,
    }),
    picture('Pictures', ['Difference', 'PNG, in the colours of the colour bar', 'difference.png'], {
      ...shown,
      layer: 'difference',
      palette: DIFFERENCE_PALETTE,
    }),
    item('Pictures', ['Four-pane figure', 'PNG, with captions', 'figure.png'], () => {
      const { image, region } = fitted(source);
      const fits = settledResult().channels.map(({ fit }) => fit);
      return pool.run('app.drawFigure', { image, region, fits, look: lookOf(source) }, urgent);
    }),
    picture('Pictures', ['Photo', 'JPEG, the reconstruction in place', 'reconstruction.jpg'], {
      ...shown,
      format: 'jpeg',
    }),
    ...(pngCanHold(source.image) ? [keptValues] : []),
    picture('Values', ['Fitted values as TIFF', '32-bit floats, unclipped', 'reconstruction.tif'], {
      layer: 'reconstruction',
      format: 'tiff',
    }),
    picture('Values', ['Residuals', 'Float TIFF, observed less fitted', 'residual.tif'], {
      layer: 'residual',
      format: 'tiff',
      cutOut: true,
    }),
  ];
}

function numberItems(source: Source): ExportItem[] {
  return [
    item(
      'Numbers',
      ['Summary', 'JSON: settings, ranks, errors and the curve', 'summary.json'],
      () => pool.run('export.summary', fitted(source), urgent),
    ),
    item('Numbers', ['Arrays', 'NumPy: observed, fitted, region and factors', 'arrays.npz'], () =>
      pool.run('export.arrays', fitted(source), urgent),
    ),
    item('Numbers', ['All results', 'Zip of the files that fpca fit writes', 'results.zip'], () => {
      const options = { extent: lookOf(source).extent, notes: source.image.notes };
      return pool.run('export.zippedReport', { ...fitted(source), options }, urgent);
    }),
  ];
}

function maskItems({ image, name: imageName }: Source): ExportItem[] {
  const mask = (row: Row, format: MaskExportFormat): ExportItem =>
    item('Region', row, async () => {
      const { region } = useDocument.getState();
      const mask = region ?? fullMask(image.width, image.height);
      const bytes = await pool.run('export.mask', { mask, format, imageName }, urgent);
      markRegionKept(region);
      return bytes;
    });
  return [
    mask(['Mask', 'PNG, white inside the region', 'mask.png'], 'png'),
    mask(['COCO mask', 'JSON, run-length encoded', 'mask.json'], 'coco'),
    mask(['ImageJ ROI', 'For ImageJ and Fiji', 'mask.roi'], 'roi'),
  ];
}

export function standardExports(source: Source): ExportItem[] {
  if (source.kind !== 'image') return [];
  return [...pictureItems(source), ...numberItems(source), ...maskItems(source)];
}
