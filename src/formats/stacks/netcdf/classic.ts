import { NetCDFReader } from 'netcdfjs';
import { spanOf } from '../../bytes.ts';
import { readSamples, type SampleType } from '../../images/samples.ts';
import { unsupported } from '../../refusals.ts';
import type { Span, Variable } from './variable.ts';

const TYPES: Partial<Record<string, [SampleType['kind'], number]>> = {
  byte: ['signed', 8],
  short: ['signed', 16],
  int: ['signed', 32],
  float: ['float', 32],
  double: ['float', 64],
};

interface Attribute {
  name: string;
  type: string;
  value: string | number | number[];
}

/** The library reads the header. It would read the data whole, and into plain arrays. */
export function classicVariables(bytes: Uint8Array): Variable[] {
  if (bytes[3] === 5) throw unsupported('the CDF-5 format', 'Convert it with nccopy -k nc4.');
  const { variables = [], dimensions = [], recordDimension } = new NetCDFReader(bytes).header;
  const isAlone = variables.filter(({ record }) => record).length === 1;

  return variables.flatMap((variable): Variable[] => {
    const [kind, bits = 0] = TYPES[variable.type] ?? [];
    if (!kind) return [];
    const own = variable.dimensions.map((id) => ({
      name: dimensions[id].name,
      length: id === recordDimension.id ? recordDimension.length : dimensions[id].size,
    }));
    const strides = own.map((_, i) =>
      own.slice(i + 1).reduce((stride, { length }) => stride * length, bits / 8),
    );
    // Records of several variables alternate, each padded to four bytes.
    if (variable.record && !isAlone) strides[0] = recordDimension.recordStep ?? 0;

    const read: Variable['read'] = (spans) => {
      const end = spans.reduce((at, [, stop], i) => at + (stop - 1) * strides[i], bits / 8);
      const data = spanOf(bytes, variable.offset, end);
      const count = spans.reduce((cells, [start, stop]) => cells * (stop - start), 1);
      const gathered = gather(data, spans, strides, bits / 8, count);
      return readSamples(gathered, { kind, bits, littleEndian: false }, count);
    };
    const attribute: Variable['attribute'] = (wanted) => {
      const { type, value } =
        (variable.attributes as Attribute[]).find(({ name }) => name === wanted) ?? {};
      if (value === undefined || typeof value === 'string') return value;
      return type === 'byte' ? [...Int8Array.from([value].flat())] : [value].flat();
    };
    return [{ name: variable.name, dimensions: own, attribute, read }];
  });
}

function gather(
  data: Uint8Array,
  spans: Span[],
  strides: number[],
  size: number,
  count: number,
): Uint8Array {
  const gathered = new Uint8Array(count * size);
  let filled = 0;
  const visit = (axis: number, at: number): void => {
    const [start, end] = spans[axis] ?? [0, 1];
    if (axis === spans.length || (axis === spans.length - 1 && strides[axis] === size)) {
      gathered.set(data.subarray(at + start * size, at + end * size), filled);
      filled += (end - start) * size;
    } else for (let i = start; i < end; i++) visit(axis + 1, at + i * strides[axis]);
  };
  visit(0, 0);
  return gathered;
}
