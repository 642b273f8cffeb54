import type { DataSet } from 'dicom-parser';
import { InputError } from '../../fpca/errors.ts';
import type { Mask } from '../../region/mask.ts';
import { itemOf, parseDicomFile, TAG } from '../images/dicom/data-set.ts';
import { open } from '../images/dicom/dicom.ts';
import { checkUnpackedSize } from '../limits.ts';
import { sniff } from '../sniff.ts';
import { deferredMask, drawOutlines, type Outline } from './drawing.ts';
import type { MaskContent, MaskSource, MaskTarget } from './label.ts';

/** The identifiers only match frames to the image, and go no further. */
const SEGMENT_TAG = {
  characterSet: 'x00080005',
  instance: 'x00080018',
  sourceInstance: 'x00081155',
  sourceFrame: 'x00081160',
  sourceImage: 'x00082112',
  derivation: 'x00089124',
  position: 'x00200032',
  plane: 'x00209113',
  type: 'x00620001',
  segments: 'x00620002',
  number: 'x00620004',
  label: 'x00620005',
  identification: 'x0062000a',
  segmentOfFrame: 'x0062000b',
  fullValue: 'x0062000e',
};

/** Where a frame lies, as far as its file says. */
interface Place {
  instance?: string;
  /** From 1. */
  frame?: number;
  /** In hundredths of a millimetre. */
  position?: string;
}

/** A DICOM segmentation has a frame for each segment on each slice. Those of the image are used. */
export async function read({ bytes }: MaskSource, image: MaskTarget): Promise<MaskContent> {
  const { dataSet } = parseDicomFile(bytes);
  const { width, height, frameCount, read } = open(bytes);
  const described = Math.min(frameCount, dataSet.elements[TAG.frameGroups]?.items?.length ?? 1);
  const places = Array.from({ length: described }, (_, frame) => sourceOf(dataSet, frame));
  const { frames, notes } = framesOn(image, places);
  checkUnpackedSize(frames.length * width * height);

  const type = dataSet.string(SEGMENT_TAG.type);
  const half = type === 'FRACTIONAL' ? (dataSet.uint16(SEGMENT_TAG.fullValue) || 255) / 2 : 0.5;
  if (type === 'FRACTIONAL') notes.push('A segment is where its fraction is at least a half.');
  const names = segmentNames(dataSet);
  const outlines: Outline[] = [];
  for (const frame of frames) {
    const [values] = (await read(frame)).planes;
    const own = groupOf(dataSet, frame, SEGMENT_TAG.identification)?.uint16(
      SEGMENT_TAG.segmentOfFrame,
    );
    const isMap = type === 'LABELMAP';
    for (const number of isMap ? [...new Set(values)].filter(Boolean) : [own ?? 1]) {
      const mask = (): Mask => ({
        width,
        height,
        data: Uint8Array.from(values, (value) => Number(isMap ? value === number : value >= half)),
      });
      outlines.push({
        name: names.get(number) || `Segment ${number}`,
        id: `${number}`,
        shape: deferredMask(mask),
      });
    }
  }
  return drawOutlines(outlines, { width, height }, notes);
}

function framesOn(image: MaskTarget, places: Place[]): { frames: number[]; notes: string[] } {
  const where = (test: (place: Place) => boolean): number[] =>
    places.flatMap((place, frame) => (test(place) ? [frame] : []));
  const own = placeOfImage(image);
  const isStack = (image.frameCount ?? 1) > 1;
  const sources = new Set(places.map(({ instance }) => instance));
  const frames = [
    where(
      ({ instance, frame }) =>
        !!instance && instance === own.instance && (frame ?? (isStack ? 0 : 1)) === own.frame,
    ),
    where(({ position }) => !!position && position === own.position),
    // A stack that was converted from the one file that the segments were drawn on.
    where(({ frame }) => isStack && sources.size === 1 && frame === own.frame),
  ].find(({ length }) => length > 0);
  if (frames) return { frames, notes: [] };

  const slices = new Set(places.map((place) => JSON.stringify(place))).size;
  if (slices > 1 || (isStack && places[0]?.frame)) {
    throw new InputError(
      'None of its segments lies on this image or frame. ' +
        'Open the DICOM file, and the frame, that they were drawn on.',
    );
  }
  const isOther = own.instance && places[0]?.instance && places[0].instance !== own.instance;
  const notes = isOther ? ['The segments were drawn on another DICOM image than this one.'] : [];
  return { frames: where(() => true), notes };
}

function placeOfImage({ bytes, frame = 0 }: MaskTarget): Place {
  if (!bytes || sniff(bytes).format !== 'DICOM') return { frame: frame + 1 };
  const { dataSet } = parseDicomFile(bytes);
  return {
    instance: dataSet.string(SEGMENT_TAG.instance),
    frame: frame + 1,
    position: positionIn(
      groupOf(dataSet, frame, SEGMENT_TAG.plane) ?? (frame ? undefined : dataSet),
    ),
  };
}

function sourceOf(dataSet: DataSet, frame: number): Place {
  const source = itemOf(groupOf(dataSet, frame, SEGMENT_TAG.derivation), SEGMENT_TAG.sourceImage);
  return {
    instance: source?.string(SEGMENT_TAG.sourceInstance),
    frame: source?.intString(SEGMENT_TAG.sourceFrame),
    position: positionIn(groupOf(dataSet, frame, SEGMENT_TAG.plane)),
  };
}

function positionIn(dataSet: DataSet | undefined): string | undefined {
  const parts = dataSet?.string(SEGMENT_TAG.position)?.split('\\');
  return parts?.map((part) => Math.round(100 * Number(part))).join();
}

/** A functional group of one frame, or the one that all frames share. */
function groupOf(dataSet: DataSet, frame: number, tag: string): DataSet | undefined {
  return (
    itemOf(itemOf(dataSet, TAG.frameGroups, frame), tag) ??
    itemOf(itemOf(dataSet, TAG.sharedGroups), tag)
  );
}

function segmentNames(dataSet: DataSet): Map<number | undefined, string> {
  const isUnicode = dataSet.string(SEGMENT_TAG.characterSet) === 'ISO_IR 192';
  const segments = dataSet.elements[SEGMENT_TAG.segments]?.items ?? [];
  return new Map(
    segments.map(({ dataSet: segment }) => {
      const { dataOffset = 0, length = 0 } = segment?.elements[SEGMENT_TAG.label] ?? {};
      const text = dataSet.byteArray.subarray(dataOffset, dataOffset + Math.min(length, 256));
      const name = new TextDecoder(isUnicode ? 'utf-8' : 'latin1').decode(text);
      return [segment?.uint16(SEGMENT_TAG.number), name.replaceAll('\0', '').trim()];
    }),
  );
}
