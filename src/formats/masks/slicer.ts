import { InputError } from '../../fpca/errors.ts';
import { sameSize } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { open, readNrrdHeader } from '../images/nrrd.ts';
import { damaged } from '../refusals.ts';
import { deferredMask, drawOutlines, type Outline } from './drawing.ts';
import { hex, type MaskContent, type MaskSource, type MaskTarget } from './label.ts';

/**
 * 3D Slicer's `.seg.nrrd` names its segments in the header. Those that overlap lie in separate
 * layers, and the volume may be cropped to the segments.
 */
export async function read({ bytes }: MaskSource, image: MaskTarget): Promise<MaskContent> {
  const { keyValues } = readNrrdHeader(bytes);
  const file = open(bytes);
  const numbers = (key: string): number[] => keyValues.get(key)?.split(' ').map(Number) ?? [];
  const layers = file.axes?.find(({ name }) => name === 'channel')?.length ?? 1;
  const slices = file.frameCount / layers;
  const { frame = 0, frameCount = 1 } = image;
  const offset = numbers('Segmentation_ReferenceImageExtentOffset');
  const isCropped =
    offset.length === 3 &&
    offset.every(Number.isInteger) &&
    offset[0] + file.width <= image.width &&
    offset[1] + file.height <= image.height &&
    offset[2] + slices <= frameCount;
  if (!isCropped && slices > 1 && slices !== frameCount) {
    throw new InputError(
      `It has ${slices} slices, and the image has ${frameCount}. Open the volume that it was drawn on.`,
    );
  }
  const [x, y, firstSlice] = isCropped ? offset : [0, 0, slices > 1 ? 0 : frame];
  const slice = frame - firstSlice;
  const notes =
    isCropped && !sameSize(file, image) && x + y === 0
      ? ['The segmentation is smaller than the image, and was placed at its top left corner.']
      : [];

  const outlines: Outline[] = [];
  const planes = new Map<number, ArrayLike<number>>();
  for (
    let index = 0;
    slice >= 0 && slice < slices && keyValues.has(`Segment${index}_ID`);
    index++
  ) {
    const field = (name: string): number[] => numbers(`Segment${index}_${name}`);
    // Before layers were shared, each segment had one of its own.
    const [[layer = layers > 1 ? index : 0], [value = 1]] = [field('Layer'), field('LabelValue')];
    if (!(layer >= 0 && layer < layers)) throw damaged('a segment lies in no layer');
    const at = file.axes?.[0].name === 'channel' ? slice * layers + layer : layer * slices + slice;
    const plane = planes.get(layer) ?? (await file.read(at, true)).planes[0];
    planes.set(layer, plane);
    const mask = (): Mask => ({
      ...file,
      data: Uint8Array.from(plane, (own) => Number(own === value)),
    });
    const colour = field('Color').reduce(
      (packed, part) => packed * 256 + Math.round(255 * part),
      0,
    );
    outlines.push({
      name: keyValues.get(`Segment${index}_Name`) || `Label ${value}`,
      id: `${value}`,
      colour: colour ? hex(colour & 0xffffff) : undefined,
      shape: deferredMask(mask, { x, y }),
    });
  }
  return drawOutlines(outlines, isCropped ? image : file, notes);
}
