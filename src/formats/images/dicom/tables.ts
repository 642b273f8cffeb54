import type { DataSet } from 'dicom-parser';
import type { NumericArray } from '../../../fpca/types.ts';
import { spanOf } from '../../bytes.ts';
import { unsupported } from '../../refusals.ts';
import { readSamples, type SampleType } from '../samples.ts';
import { TAG } from './data-set.ts';
import { CONVERT } from './encoding.ts';

export const TABLE_TAGS = { descriptor: TAG.tableDescriptor, data: TAG.tableData };

/** A palette, or a modality or VOI look-up table. */
export interface Table {
  entries: NumericArray;
  /** The stored value that the first entry is for. */
  first: number;
  bits: number;
}

export function readTable(
  dataSet: DataSet,
  tags: { descriptor: string; data: string },
  type: SampleType,
): Table {
  const element = dataSet.elements[tags.data];
  if (!element) throw unsupported('a segmented or missing look-up table', CONVERT);
  const count = dataSet.uint16(tags.descriptor, 0) || 2 ** 16;
  const isSigned = type.kind === 'signed' || dataSet.elements[tags.descriptor]?.vr === 'SS';
  const first = dataSet[isSigned ? 'int16' : 'uint16'](tags.descriptor, 1) ?? 0;
  const data = spanOf(dataSet.byteArray, element.dataOffset, element.length);
  // Entries of 8 bits come packed or one to a word, and their stated depth is not to be trusted.
  const cell = { ...type, kind: 'unsigned', bits: data.length >= 2 * count ? 16 : 8 } as const;
  const entries = readSamples(data, cell, count);
  const isByte = dataSet.uint16(tags.descriptor, 2) === 8 && entries.every((entry) => entry < 256);
  return isByte
    ? { entries: Uint8Array.from(entries), first, bits: 8 }
    : { entries, first, bits: cell.bits };
}

/** Values beyond either end of a table take the entry at that end. */
export function indicesIn({ entries, first }: Table, values: NumericArray): Uint16Array {
  const indices = new Uint16Array(values.length);
  for (let i = 0; i < indices.length; i++) {
    indices[i] = Math.max(0, Math.min(entries.length - 1, values[i] - first));
  }
  return indices;
}
