import type { DataSet } from 'dicom-parser';
import type { NumericArray } from '../../../fpca/types.ts';
import { damaged } from '../../refusals.ts';
import type { Picture } from '../picture.ts';
import { lookUp } from '../planes.ts';
import { wholeNumberArray } from '../samples.ts';
import { itemOf, TAG } from './data-set.ts';
import type { Encoding } from './encoding.ts';
import { indicesIn, readTable } from './tables.ts';

type Values = Pick<Picture, 'planes' | 'range'>;

/** Brings stored values to the modality's units, such as Hounsfield's, and finds their window. */
export function interpretGrey(
  stored: Values,
  { dataSet, encoding, frame }: { dataSet: DataSet; encoding: Encoding; frame: number },
): Values & Pick<Picture, 'window'> {
  // An enhanced file keeps these settings in groups: the frame's own, or those that all share.
  const groups = [itemOf(dataSet, TAG.frameGroups, frame), itemOf(dataSet, TAG.sharedGroups)];
  const settings = (tag: string): DataSet =>
    itemOf(groups[0], tag) ?? itemOf(groups[1], tag) ?? dataSet;
  const window = readWindow(settings(TAG.frameWindow));
  const tableItem = itemOf(dataSet, TAG.modalityTable);
  if (!tableItem) return { ...rescale(stored, settings(TAG.frameRescale)), window };
  const table = readTable(
    tableItem,
    { descriptor: TAG.tableDescriptor, data: TAG.tableData },
    encoding,
  );
  return { planes: [lookUp(indicesIn(table, stored.planes[0]), table.entries)], window };
}

/** Undefined where the element is absent or empty, and NaN where it is not a number. */
function decimal(dataSet: DataSet, tag: string): number | undefined {
  const text = dataSet.string(tag, 0);
  return text ? Number(text.replace(',', '.')) : undefined;
}

function rescale(stored: Values, dataSet: DataSet): Values {
  const [slope = 1, intercept = 0] = [TAG.slope, TAG.intercept].map((tag) => decimal(dataSet, tag));
  if (slope === 1 && intercept === 0) return stored;
  if (!Number.isFinite(slope + intercept) || slope === 0) {
    throw damaged('its rescale slope or intercept is invalid');
  }
  const [plane] = stored.planes;
  const ends = stored.range?.map((end) => end * slope + intercept);
  const range: Values['range'] = ends && [Math.min(...ends), Math.max(...ends)];
  const values: NumericArray =
    range && Number.isInteger(slope) && Number.isInteger(intercept)
      ? wholeNumberArray(range, plane.length)
      : new Float64Array(plane.length);
  for (let i = 0; i < values.length; i++) values[i] = plane[i] * slope + intercept;
  return { planes: [values], range };
}

/** The first of the file's windows. The standard's linear function ends one value early. */
function readWindow(dataSet: DataSet): Picture['window'] {
  const [centre, width] = [TAG.windowCentre, TAG.windowWidth].map((tag) => decimal(dataSet, tag));
  if (centre === undefined || width === undefined) return undefined;
  const isLinear = (dataSet.string(TAG.windowFunction) ?? 'LINEAR') === 'LINEAR' && width >= 2;
  return [centre - width / 2, centre + width / 2 - (isLinear ? 1 : 0)];
}
