import type { DataSet } from 'dicom-parser';
import { damaged } from '../../refusals.ts';
import { pixelsWithin } from '../invalid.ts';
import type { Invalid, Picture } from '../picture.ts';
import { lookUp } from '../planes.ts';
import { rescale } from '../rescale.ts';
import { decimal, itemOf, settingsOf, TAG } from './data-set.ts';
import { readDisplay } from './display.ts';
import type { Encoding } from './encoding.ts';
import { indicesIn, readTable, TABLE_TAGS } from './tables.ts';

type Values = Pick<Picture, 'planes' | 'range'>;

/** Brings stored values to the modality's units, such as Hounsfield's, and finds how to show them. */
export function interpretGrey(
  stored: Values,
  { dataSet, encoding, frame }: { dataSet: DataSet; encoding: Encoding; frame: number },
): Values & Pick<Picture, 'window' | 'lut' | 'invalid'> {
  const tableItem = itemOf(dataSet, TAG.modalityTable);
  const table = tableItem && readTable(tableItem, TABLE_TAGS, encoding.type);
  const values: Values = table
    ? { planes: [lookUp(indicesIn(table, stored.planes[0]), table.entries)] }
    : applyRescale(stored, settingsOf(dataSet, frame, TAG.frameRescale));
  // A table's first value is signed if the values that it takes can be negative.
  const kind = (values.range?.[0] ?? 0) < 0 ? 'signed' : 'unsigned';
  return {
    ...values,
    ...readDisplay(settingsOf(dataSet, frame, TAG.frameWindow), { ...encoding.type, kind }),
    invalid: findPadding(stored, dataSet, encoding),
  };
}

function applyRescale(stored: Values, dataSet: DataSet): Values {
  const [slope = 1, intercept = 0] = [TAG.slope, TAG.intercept].map((tag) => decimal(dataSet, tag));
  if (!Number.isFinite(slope + intercept) || slope === 0) {
    throw damaged('its rescale slope or intercept is invalid');
  }
  return rescale(stored, { slope, intercept });
}

/** The value or the range is in stored units, and signed as the pixels are, whatever its own type. */
function findPadding(
  { planes }: Values,
  dataSet: DataSet,
  { type }: Encoding,
): Invalid | undefined {
  const whole = type.kind === 'signed' ? 'int16' : 'uint16';
  const float = type.bits === 64 ? 'double' : 'float';
  const [value, limit = value] =
    type.kind === 'float'
      ? TAG[`${float}Padding`].map((tag) => dataSet[float](tag))
      : TAG.padding.map((tag) => dataSet[whole](tag));
  if (value === undefined || limit === undefined) return undefined;
  const [low, high] = [Math.min(value, limit), Math.max(value, limit)];
  return {
    pixels: pixelsWithin(planes, [low, high]),
    reason: `being padding, which the file stores as ${low === high ? low : `${low} to ${high}`}`,
  };
}
