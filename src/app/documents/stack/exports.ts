import { stackArrays } from '../../../analysis/stack/arrays.ts';
import { fittedFrame } from '../../../analysis/stack/fit-stack.ts';
import { framesCsv, stackSummary, stackTiff } from '../../../analysis/stack/report.ts';
import type { StackFit, StackResult } from '../../../analysis/stack/types.ts';
import { writeMaskPng } from '../../../formats/write/png.ts';
import type { NumericArray } from '../../../fpca/types.ts';
import type { ExportItem } from '../../editor/exports.ts';
import { Filling, Scoring } from './on-demand.ts';
import { paint, pictureOf, type Content } from './coloured-planes.ts';
import { stackSettings, type StackDocument } from './source.ts';

const PREVIEW_PIXELS = 300_000;

export function stackExports(doc: StackDocument): ExportItem[] {
  const { source } = doc;
  const { stack } = source;
  const fit = (): StackFit => doc.settledResult().detail;
  const filling = doc.part(Filling);
  /** With the fill if it has been looked at. */
  const result = async (): Promise<StackResult> => ({
    fit: fit(),
    fill: filling.state.done && (await filling.settled()),
    heldOut: await doc.part(Scoring).settled(),
  });

  const png = (label: string, content: Content, views: string[]): ExportItem => {
    const make = async (pixels?: number): ReturnType<ExportItem['make']> => {
      const { display } = doc.state;
      const fill = content === 'filled' ? await filling.settled() : undefined;
      const scene = {
        stack,
        frame: source.frameOf(display),
        fit: fit(),
        fill,
        composite: display.composite,
      };
      const picture = pictureOf(content, scene);
      if (!picture) throw new Error('There is no such picture at this rank.');
      const image = paint(picture, stack, pixels);
      const canvas = new OffscreenCanvas(image.width, image.height);
      canvas.getContext('2d')?.putImageData(image, 0, 0);
      return {
        name: `${label.toLowerCase().replaceAll(' ', '-')}.png`,
        data: await canvas.convertToBlob(),
      };
    };
    const makePreview = (): ReturnType<typeof make> => make(PREVIEW_PIXELS);
    return {
      group: 'Pictures',
      label,
      detail: 'PNG, as shown',
      needsResult: true,
      views,
      make: () => make(),
      makePreview,
    };
  };
  const tiff = (
    label: string,
    name: string,
    views: string[],
    planes: () => Promise<NumericArray[]> | NumericArray[],
  ): ExportItem => ({
    group: 'Numbers',
    label,
    detail: stack.position ? 'GeoTIFF of floats, in the same place' : 'TIFF of floats',
    needsResult: true,
    views,
    make: async () => ({ name, data: stackTiff(stack, await planes()) }),
  });
  const file = (
    label: string,
    detail: string,
    name: string,
    data: (result: StackResult) => Uint8Array | Blob,
  ): ExportItem => ({
    group: 'Numbers',
    label,
    detail,
    needsResult: true,
    make: async () => ({ name, data: data(await result()) }),
  });

  const ofComponents = ['overview', 'components'];
  return [
    ...(doc.state.result?.detail.components ?? [0]).map((_, r) =>
      png(`Component ${r + 1}`, r, r < 3 ? ofComponents : []),
    ),
    png('Frame', 'observed', ['frames']),
    png('Composite', 'composite', ['composite']),
    png('Reconstruction', 'fitted', ['fitted']),
    png('Difference', 'difference', ['fitted']),
    png('Unexplained', 'unexplained', ['fitted', 'unexplained']),
    png('Filled frame', 'filled', ['gaps']),
    tiff('All components', 'components.tif', ofComponents, () => fit().components),
    tiff('All frames, reconstructed', 'reconstruction.tif', ['fitted'], () =>
      stack.frames.map((_, frame) => new Float32Array(fittedFrame(fit(), frame))),
    ),
    tiff(
      'All frames, filled',
      'filled.tif',
      ['gaps'],
      async () => (await filling.settled()).frames,
    ),
    {
      ...file('Frames', 'CSV: each frame’s loadings and RMSE', 'frames.csv', (own) =>
        framesCsv(stack, own),
      ),
      views: ['cohort', 'components'],
    },
    file(
      'Arrays',
      'NumPy .npz',
      'arrays.npz',
      (own) =>
        new Blob(Array.from(stackArrays(stack, own), (piece) => new Blob([piece as BlobPart]))),
    ),
    file('Summary', 'JSON: the settings and figures', 'summary.json', (own) =>
      stackSummary(stack, own, stackSettings(doc.state.settings)),
    ),
    file('Mask', 'PNG: the pixels that were fitted', 'mask.png', (own) =>
      writeMaskPng(own.fit.covered),
    ),
  ];
}
