import { pngCanHold } from '../../../analysis/image/write-layer.ts';
import type { FittedImage, MaskExportFormat, LayerOptions } from '../../../analysis/image/types.ts';
import { shownRegions } from '../../../region/drawn-regions.ts';
import { fullMask } from '../../../region/mask.ts';
import type { drawFigure } from '../../../render/draw.ts';
import { DIFFERENCE_PALETTE } from '../../../render/palettes.ts';
import { keep, type Keepable } from '../../../workers/keep.ts';
import { FitLayers } from '../../canvas/fit-layers.ts';
import type { ExportItem } from '../../editor/exports.ts';
import { Comparison } from './comparison.ts';
import type { ImageDocument } from './source.ts';

export function fitted(doc: ImageDocument): Keepable<FittedImage> {
  const { region, detail } = doc.settledResult();
  const regions = shownRegions(doc.state.regions);
  return { image: keep(doc.source.image), region: region && keep(region), regions, result: detail };
}

/** What a row is called, what it holds, and the name of its file. */
type Row = [label: string, detail: string, name: string];

/** The views that show each file. */
const VIEWS: Record<string, string[]> = {
  'reconstruction.png': ['reconstruction', 'split'],
  'cutout.png': ['reconstruction'],
  'reconstruction.jpg': ['reconstruction'],
  'difference-figure.png': ['difference'],
  'difference.png': ['difference'],
  'figure.png': ['panes'],
  'comparison.png': ['compare'],
  'mask.png': ['region'],
  'labels.png': ['region'],
};

const PREVIEW_PIXELS = 300_000;

function item(group: string, row: Row, write: () => Promise<Uint8Array>): ExportItem {
  const [label, detail, name] = row;
  const make: ExportItem['make'] = async () => ({ name, data: await write() });
  return { group, label, detail, needsResult: group !== 'Region', views: VIEWS[name], make };
}

type FigureInput = Parameters<typeof drawFigure>[0];

function figure(
  doc: ImageDocument,
  row: Row,
  draw: (input: Keepable<FigureInput>) => Promise<Uint8Array>,
): ExportItem {
  const drawn = (pixels?: number): ExportItem =>
    item('Pictures', row, () => {
      const { image, region } = fitted(doc);
      const { look } = doc;
      // A preview has too few pixels to find the same range again.
      if (pixels) look.differenceRange ??= doc.part(FitLayers).state.automaticRange;
      return draw({ image, region, fits: doc.settledResult().factors(), look, pixels });
    });
  return { ...drawn(), makePreview: drawn(PREVIEW_PIXELS).make };
}

function comparisonFigure(doc: ImageDocument): ExportItem {
  const comparison = doc.part(Comparison);
  const row: Row = ['Comparison figure', 'PNG, both methods with captions', 'comparison.png'];
  return figure(doc, row, async (input) => {
    await comparison.until(({ ordinary }) => ordinary !== null);
    const ordinary = comparison.state.ordinary?.map(({ fit }) => fit) ?? [];
    return doc.runNow('draw.drawComparisonFigure', { ...input, ordinary });
  });
}

function layerItems(doc: ImageDocument): ExportItem[] {
  const picture = (group: string, row: Row, picked: LayerOptions): ExportItem =>
    item(group, row, () => {
      const { window, extent, differenceRange } = doc.look;
      const options = { window, extent, differenceRange: differenceRange ?? undefined, ...picked };
      return doc.runNow('export.layer', { ...fitted(doc), options });
    });
  const shown = { layer: 'reconstruction', format: 'png', values: 'shown' } as const;
  const bits = 8 * doc.source.image.channels[0].values.BYTES_PER_ELEMENT;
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
    figure(
      doc,
      [
        'Difference with colour bar',
        "PNG, with a scale in the data's units",
        'difference-figure.png',
      ],
      (input) => doc.runNow('draw.drawDifferenceFigure', input),
    ),
    picture('Pictures', ['Difference', 'PNG, the picture alone', 'difference.png'], {
      ...shown,
      layer: 'difference',
      palette: DIFFERENCE_PALETTE,
    }),
    figure(doc, ['Four-pane figure', 'PNG, with captions', 'figure.png'], (input) =>
      doc.runNow('draw.drawFigure', input),
    ),
    // Only that view fits the rectangle.
    ...(doc.state.display.view === 'compare' ? [comparisonFigure(doc)] : []),
    picture('Pictures', ['Photo', 'JPEG, the reconstruction in place', 'reconstruction.jpg'], {
      ...shown,
      format: 'jpeg',
    }),
    ...(pngCanHold(doc.source.image) ? [keptValues] : []),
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

export function regionFiguresItem(doc: ImageDocument): ExportItem {
  const row: Row = ['Figures by region', 'CSV, a line for each region', 'regions.csv'];
  return item('Numbers', row, () => doc.runNow('export.regionFiguresCsv', fitted(doc)));
}

function numberItems(doc: ImageDocument): ExportItem[] {
  return [
    ...(doc.state.region ? [regionFiguresItem(doc)] : []),
    item(
      'Numbers',
      ['Summary', 'JSON: settings, ranks, errors and the curve', 'summary.json'],
      () => doc.runNow('export.summary', fitted(doc)),
    ),
    item('Numbers', ['Arrays', 'NumPy: observed, fitted, region and factors', 'arrays.npz'], () =>
      doc.runNow('export.arrays', fitted(doc)),
    ),
    item(
      'Numbers',
      ['All results', 'Zip of the pictures, mask, summary and arrays', 'results.zip'],
      () => {
        const options = { extent: doc.look.extent, notes: doc.source.image.notes };
        return doc.runNow('export.zippedReport', { ...fitted(doc), options });
      },
    ),
  ];
}

function maskItems(doc: ImageDocument): ExportItem[] {
  const { image, name: imageName } = doc.source;
  const mask = (row: Row, format: MaskExportFormat): ExportItem => ({
    ...item('Region', row, () => {
      const mask = doc.state.region ?? fullMask(image.width, image.height);
      const regions = shownRegions(doc.state.regions);
      return doc.runNow('export.mask', { mask, regions, format, imageName });
    }),
    afterSave: () => doc.markRegionSaved(),
  });
  return [
    mask(['Mask', 'PNG, white inside the region', 'mask.png'], 'png'),
    mask(['COCO mask', 'JSON, run-length encoded', 'mask.json'], 'coco'),
    mask(['ImageJ ROI', 'For ImageJ and Fiji', 'mask.roi'], 'roi'),
    ...(shownRegions(doc.state.regions).length > 1
      ? [
          mask(
            ['Label image', 'PNG, each region by its number and colour', 'labels.png'],
            'labels',
          ),
          mask(['ImageJ ROI set', 'Zip, a named ROI for each region', 'RoiSet.zip'], 'rois'),
        ]
      : []),
  ];
}

export function imageExports(doc: ImageDocument): ExportItem[] {
  return [...layerItems(doc), ...numberItems(doc), ...maskItems(doc)];
}
