import type { Patch } from '../../../analysis/fill/patch.ts';
import type { LayerOptions } from '../../../analysis/image/types.ts';
import type { Scan } from '../../../analysis/scan/scan.ts';
import type { Image } from '../../../formats/image.ts';
import type { Mask } from '../../../region/mask.ts';
import { DIFFERENCE_PALETTE } from '../../../render/palettes.ts';
import { keep, type Keepable } from '../../../workers/keep.ts';
import { writeCutOutOf } from '../../documents/image/cut-out.ts';
import type { ImageDocument } from '../../documents/image/source.ts';
import { saveExport, type ExportItem } from '../../editor/exports.ts';
import { Predictor, showsPrediction } from './predictor.ts';
import { Scanner } from './scanner.ts';

/** An export of any image's fill or scan. */
interface FillExport {
  label: string;
  detail: string;
  name: string;
  /** The views in which it leads the export dialog. */
  views?: string[];
  /** The picture that stands for a file which is none. */
  preview?: (doc: ImageDocument) => Promise<Uint8Array>;
  write: (doc: ImageDocument) => Promise<Uint8Array>;
}

function settled(doc: ImageDocument): Keepable<{ image: Image; patch: Patch }> {
  return { image: keep(doc.source.image), patch: keep(doc.part(Predictor).settledPatch()) };
}

/** An untouched display leaves it to the file: then a PNG keeps the values wherever it can. */
function lookOf(doc: ImageDocument): Pick<LayerOptions, 'window' | 'values'> {
  return { window: doc.look.window, values: doc.state.display.window ? 'shown' : undefined };
}

function writePng(doc: ImageDocument, options: Omit<LayerOptions, 'format'>): Promise<Uint8Array> {
  return doc.runNow('fill.layer', { ...settled(doc), options: { ...options, format: 'png' } });
}

export function objectMask(doc: ImageDocument): Promise<Mask> {
  return doc.runNow('fill.objectMask', { ...settled(doc), threshold: doc.state.fill.threshold });
}

export const filledImage: FillExport = {
  label: 'Filled image',
  detail: 'PNG, with the prediction in place',
  name: 'filled.png',
  views: ['fill', 'scan'],
  write: (doc) => writePng(doc, { layer: 'reconstruction', ...lookOf(doc) }),
};

const fillDifference: FillExport = {
  label: 'Difference from the fill',
  detail: 'PNG, in the colours of the colour bar',
  name: 'fill-difference.png',
  views: ['fill', 'scan'],
  write: (doc) =>
    writePng(doc, {
      layer: 'difference',
      palette: DIFFERENCE_PALETTE,
      differenceRange: doc.part(Predictor).state.drawn?.range,
    }),
};

const fillFigure: FillExport = {
  label: 'Figure of the fill',
  detail: 'PNG, its four panes with captions',
  name: 'fill-figure.png',
  views: ['fill'],
  write: (doc) =>
    doc.runNow('draw.drawPatchFigure', {
      patch: settled(doc).patch,
      scale: doc.look,
      range: doc.look.differenceRange,
    }),
};

export const objectMaskFile: FillExport = {
  label: 'Object mask',
  detail: 'PNG, white where the difference is large',
  name: 'object-mask.png',
  write: async (doc) =>
    doc.runNow('export.mask', {
      mask: await objectMask(doc),
      format: 'png',
      imageName: doc.source.name,
    }),
};

export const objectCutOut: FillExport = {
  label: 'Object cut-out',
  detail: 'PNG, the object on transparency',
  name: 'object.png',
  write: async (doc) => writeCutOutOf(doc, await objectMask(doc)),
};

function scanned(doc: ImageDocument): Keepable<{ image: Image; scan: Scan; notes: string[] }> {
  const [{ image }, { done }] = [doc.source, doc.part(Scanner).state];
  if (!done) throw new Error('There is no scan to export. Run one in the Scan view.');
  return { image: keep(image), scan: done.scan, notes: image.notes };
}

export const scanResults: FillExport = {
  label: 'Scan results',
  detail: 'Zip of the score map and the list of findings',
  name: 'scan.zip',
  views: ['scan'],
  write: (doc) => doc.runNow('scan.zip', scanned(doc)),
  preview: async (doc) => (await doc.runNow('scan.report', scanned(doc)))['score.png'],
};

function itemOf(doc: ImageDocument, what: FillExport): ExportItem {
  const { label, detail, name, views, write, preview } = what;
  return {
    group: 'Fill and scan',
    label,
    detail,
    views,
    makePreview: preview && (async () => ({ name: 'preview.png', data: await preview(doc) })),
    async make() {
      await doc.part(Predictor).until(({ progress }) => progress === null);
      return { name, data: await write(doc) };
    },
  };
}

export function fillExports(doc: ImageDocument): ExportItem[] {
  const { outcome, progress } = doc.part(Predictor).state;
  const predicted = showsPrediction(doc.state) && (outcome !== null || progress !== null);
  const separates = predicted && doc.state.fill.subject !== 'object';
  return [
    ...(doc.part(Scanner).state.done ? [scanResults] : []),
    ...(predicted ? [filledImage, fillDifference, fillFigure] : []),
    ...(separates ? [objectMaskFile, objectCutOut] : []),
  ].map((each) => itemOf(doc, each));
}

export function saveFill(doc: ImageDocument, what: FillExport): Promise<void> {
  return doc.messages.attempt(() => saveExport(doc, itemOf(doc, what)));
}
