import type { DataSet } from 'dicom-parser';
import type { Picture } from '../picture.ts';
import { extent } from '../planes.ts';
import type { SampleType } from '../samples.ts';
import { decimal, itemOf, settingsOf, TAG } from './data-set.ts';
import type { Encoding } from './encoding.ts';
import { readTable, TABLE_TAGS } from './tables.ts';

/** In widths from its centre. Beyond this, a sigmoid is within half a level of black or white. */
const SIGMOID_REACH = 1.6;
const SIGMOID_STEPS = 1024;
const INVERSE_NOTE =
  'The file asks to be shown inverted (INVERSE), which contradicts its MONOCHROME2. It is shown ' +
  'inverted; the values do not change.';

/** The first VOI table, or else the first window. `type` is that of the modality's values. */
export function readDisplay(dataSet: DataSet, type: SampleType): Pick<Picture, 'window' | 'lut'> {
  const item = itemOf(dataSet, TAG.displayTable);
  const table = item?.elements[TAG.tableData]?.length ? readVoiTable(item, type) : undefined;
  if (table) return table;

  const [centre, width] = [TAG.windowCentre, TAG.windowWidth].map((tag) => decimal(dataSet, tag));
  if (centre === undefined || width === undefined) return {};
  const shape = dataSet.string(TAG.windowFunction) ?? 'LINEAR';
  if (shape === 'SIGMOID') {
    const level = (step: number): number =>
      1 / (1 + Math.exp(-4 * SIGMOID_REACH * ((2 * step) / (SIGMOID_STEPS - 1) - 1)));
    const reach = SIGMOID_REACH * width;
    return { window: [centre - reach, centre + reach], lut: greyLut(SIGMOID_STEPS, level) };
  }
  // The standard's linear function ends one value early.
  const early = shape === 'LINEAR' && width >= 2 ? 1 : 0;
  return { window: [centre - width / 2, centre + width / 2 - early] };
}

function readVoiTable(
  item: DataSet,
  type: SampleType,
): Pick<Picture, 'window' | 'lut'> | undefined {
  let table;
  try {
    table = readTable(item, TABLE_TAGS, type);
  } catch {
    // The values are sound without it.
    return undefined;
  }
  const { entries, first } = table;
  const top = Math.max(2 ** (item.uint16(TAG.tableDescriptor, 2) || 16) - 1, extent([entries])[1]);
  return {
    window: [first, first + entries.length - 1],
    lut: greyLut(entries.length, (index) => entries[index] / top),
  };
}

function greyLut(length: number, level: (index: number) => number): Uint8Array {
  return new Uint8Array(3 * length).map((_, i) => Math.round(255 * level(Math.floor(i / 3))));
}

/** INVERSE is how MONOCHROME1 is meant to be shown, so the two together invert once. */
export function readPolarity(
  dataSet: DataSet,
  { photometric }: Encoding,
): { inverted: boolean; notes: string[] } {
  const contradicts =
    photometric === 'MONOCHROME2' && dataSet.string(TAG.presentationShape) === 'INVERSE';
  return {
    inverted: contradicts || photometric === 'MONOCHROME1',
    notes: contradicts ? [INVERSE_NOTE] : [],
  };
}

/** Each of these gives the vertical size first. */
export function readPixelAspect(dataSet: DataSet, frame: number): number | undefined {
  const ratio = (within: DataSet, tag: string): number =>
    (decimal(within, tag, 0) ?? NaN) / (decimal(within, tag, 1) ?? NaN);
  return [
    ratio(settingsOf(dataSet, frame, TAG.frameMeasures), TAG.spacing),
    ratio(dataSet, TAG.imagerSpacing),
    ratio(dataSet, TAG.aspectRatio),
  ].find((own) => own > 0 && own !== 1);
}
