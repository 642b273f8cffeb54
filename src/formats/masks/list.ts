import { textAt } from '../bytes.ts';
import { HEAD_LENGTH } from '../sniff.ts';
import type { MaskReader, MaskSource } from './label.ts';

interface MaskFormat {
  /** For messages. Absent where the reader names the format itself. */
  name?: string;
  matches(source: MaskSource): boolean;
  load(): Promise<{ read: MaskReader }>;
  /** The file does not record its image's size, and is drawn on the image at hand. */
  sizeless?: true;
}

const SEGMENTATION_CLASS = /1\.2\.840\.10008\.5\.1\.4\.1\.1\.66\.[47](?!\d)/;
const YOLO_LINE = /^(\xef\xbb\xbf)?\s*\d+(\.0*)?([ \t]+-?[\d.][\d.e+-]*){4}/i;
const RUNS_IN_CSV = /^.*(EncodedPixels|rle)|[,;\t]["\s]*\d+ \d+[ "\r\n,]/i;

/** The first that matches reads the file. */
export const MASK_FORMATS: MaskFormat[] = [
  {
    name: 'DICOM segmentation',
    matches: ({ type, head }) => type.format === 'DICOM' && SEGMENTATION_CLASS.test(head),
    load: () => import('./dicom-segments.ts'),
  },
  {
    name: '3D Slicer segmentation',
    matches: ({ type, head }) => type.format === 'NRRD' && /^Segment0_\w+:=/m.test(head),
    load: () => import('./slicer.ts'),
  },
  { matches: ({ type }) => type.kind === 'image', load: () => import('./image.ts') },
  {
    name: 'ImageJ ROI',
    matches: ({ type }) => type.format === 'ImageJ ROI',
    load: () => import('./roi.ts'),
    sizeless: true,
  },
  {
    name: 'ImageJ ROI set',
    matches: ({ type }) => type.format === 'ImageJ ROI set',
    load: () => import('./roi-set.ts'),
    sizeless: true,
  },
  {
    name: 'LabelMe JSON',
    matches: ({ json }) => has(json, 'shapes'),
    load: () => import('./labelme.ts'),
  },
  {
    name: 'GeoJSON',
    matches: ({ json }) => has(firstOf(json), 'features', 'geometry', 'coordinates'),
    load: () => import('./geojson.ts'),
    sizeless: true,
  },
  {
    name: 'Label Studio JSON',
    matches: ({ json }) =>
      has(firstOf(json), 'annotation_id', 'annotator') ||
      (has(firstOf(json), 'data') && !has(json, 'images')),
    load: () => import('./label-studio.ts'),
  },
  {
    name: 'COCO JSON',
    matches: ({ json }) => has(firstOf(json), 'annotations', 'segmentation', 'counts'),
    load: () => import('./coco.ts'),
  },
  {
    name: 'VIA JSON',
    matches: ({ json }) =>
      has(json, '_via_img_metadata') || has(Object.values(json ?? {})[0], 'regions'),
    load: () => import('./via.ts'),
    sizeless: true,
  },
  {
    name: 'YOLO labels',
    matches: ({ head }) => YOLO_LINE.test(head),
    load: () => import('./yolo.ts'),
    sizeless: true,
  },
  {
    name: 'CSV of run lengths',
    matches: ({ type, head }) => type.format === 'text' && RUNS_IN_CSV.test(head),
    load: () => import('./kaggle.ts'),
    sizeless: true,
  },
];

/** Whether a file that starts like a table may be a mask. */
export function isMaskText(start: Uint8Array): boolean {
  const head = textAt(start, 0, HEAD_LENGTH);
  return YOLO_LINE.test(head) || RUNS_IN_CSV.test(head);
}

function firstOf(json: unknown): unknown {
  return Array.isArray(json) ? json[0] : json;
}

function has(value: unknown, ...keys: string[]): boolean {
  return value instanceof Object && keys.some((key) => key in value);
}
