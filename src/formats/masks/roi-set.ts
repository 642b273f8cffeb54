import { guessed } from '../guess.ts';
import { openPictures } from '../images/decode.ts';
import { MAX_OUTLINE_BYTES } from '../limits.ts';
import { sniff } from '../sniff.ts';
import { openZip } from '../zip.ts';
import { type MaskContent, type MaskSource, type MaskTarget, noteOnFrames } from './label.ts';
import { parseRoi, type Roi } from './roi-shape.ts';
import { drawRois } from './roi.ts';

const EXTENSION = /\.roi$/i;

/** The zip that ImageJ's ROI Manager saves. Each ROI is a label, on its own slice or on all. */
export async function read({ bytes }: MaskSource, image: MaskTarget): Promise<MaskContent> {
  const rois = openZip(bytes, { maxBytes: MAX_OUTLINE_BYTES })
    .filter(({ name }) => EXTENSION.test(name) && !name.startsWith('__MACOSX/'))
    .map(({ name, read }) => ({ ...parseRoi(read(), image), name: name.replace(EXTENSION, '') }));
  const { frame = 0, frameCount = 1 } = image;
  const place = await hyperPositionOf(image, rois);
  const isOnFrame = ({ position, hyperPosition }: Roi): boolean =>
    hyperPosition.some(Boolean)
      ? hyperPosition.every((at, axis) => at === 0 || at === place[axis])
      : position === 0 || position === frame + 1;
  const placed = rois.map((roi) => ({ ...roi, omitted: frameCount > 1 && !isOnFrame(roi) }));
  const content = drawRois(placed, image);
  content.notes.push(...noteOnFrames(placed, image));
  const places = new Set(rois.map(({ position, hyperPosition }) => `${position},${hyperPosition}`));
  places.delete('0,0,0,0');
  if (frameCount === 1 && places.size > 1) {
    const assumption = `The ROIs of ${places.size} slices are all used, as the image has only one`;
    content.notes.push(guessed(assumption, 'choose the labels', '--mask-label'));
  }
  return content;
}

/** The channel, slice and time of the image's frame, from 1. Channels change fastest. */
async function hyperPositionOf(
  { name = '', bytes, frame = 0 }: MaskTarget,
  rois: Roi[],
): Promise<number[]> {
  const isTiff = bytes && sniff(bytes).format === 'TIFF';
  const { axes } = isTiff ? await openPictures(bytes, { name, format: 'TIFF' }) : {};
  const stated = ['channel', 'slice', 'time'].map(
    (own) => axes?.find((axis) => axis.name === own)?.length,
  );
  // Where the image does not say, the ROIs' own positions are all that there is to go by.
  const highest = (axis: number): number =>
    rois.reduce((most, { hyperPosition }) => Math.max(most, hyperPosition[axis]), 1);
  const [channels, slices, times] = stated.map((length, axis) =>
    stated.some(Boolean) ? length || 1 : highest(axis),
  );
  const step = Math.floor(frame / channels);
  const [slice, time] = times > 1 ? [step % slices, Math.floor(step / slices)] : [step, 0];
  return [(frame % channels) + 1, slice + 1, time + 1];
}
