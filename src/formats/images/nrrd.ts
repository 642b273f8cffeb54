import { InputError } from '../../fpca/errors.ts';
import { bytesOf, spanOf } from '../bytes.ts';
import { gunzip } from '../gzip.ts';
import { checkUnpackedSize } from '../limits.ts';
import { damaged, unsupported } from '../refusals.ts';
import { describeType, openArray, packedAxes } from './array.ts';
import type { PictureFile } from './picture.ts';
import { narrowed, type SampleType } from './samples.ts';

const TYPES: [RegExp, SampleType['kind'], number][] = [
  [/^(signed char|int8(_t)?)$/, 'signed', 8],
  [/^(u(nsigned )?char|uint8(_t)?)$/, 'unsigned', 8],
  [/^((signed )?short( int)?|int16(_t)?)$/, 'signed', 16],
  [/^(u(nsigned )?short( int)?|uint16(_t)?)$/, 'unsigned', 16],
  [/^((signed )?int|int32(_t)?)$/, 'signed', 32],
  [/^(u(nsigned )?int|uint32(_t)?)$/, 'unsigned', 32],
  [/^((signed )?long ?long( int)?|int64(_t)?)$/, 'signed', 64],
  [/^(u(nsigned )?long ?long( int)?|uint64(_t)?)$/, 'unsigned', 64],
  [/^float$/, 'float', 32],
  [/^double$/, 'float', 64],
];
const DOUBLES: SampleType = { kind: 'float', bits: 64, littleEndian: true };
const MAX_HEADER_LENGTH = 2 ** 22;
/** Text must fit in one string. */
const MAX_TEXT_BYTES = 200 * 2 ** 20;
const SAVE_AGAIN = 'Save it again as one .nrrd file with raw or gzip encoding.';

interface NrrdHeader {
  /** The format's own fields, by their names in lower case and without spaces. */
  fields: Map<string, string>;
  /** The `key:=value` lines that a program adds, such as 3D Slicer's names of segments. */
  keyValues: Map<string, string>;
  length: number;
}

export function readNrrdHeader(bytes: Uint8Array): NrrdHeader {
  const [fields, keyValues] = [new Map<string, string>(), new Map<string, string>()];
  const head = bytes.subarray(0, MAX_HEADER_LENGTH);
  let length = 0;
  for (let end = head.indexOf(10); end >= 0; end = head.indexOf(10, length)) {
    const line = new TextDecoder().decode(head.subarray(length, end)).replace(/\r$/, '');
    length = end + 1;
    if (!line) break;
    const [, name, sign, value] = /^([^#].*?):([= ])(.*)$/.exec(line) ?? [];
    if (sign === '=') keyValues.set(name, value);
    if (sign === ' ')
      fields.set(name.toLowerCase().replaceAll(' ', ''), value.trim().toLowerCase());
  }
  return { fields, keyValues, length };
}

/** The first axis of space is the columns and the second the rows, as stored. */
export function open(bytes: Uint8Array): PictureFile {
  const { fields, length } = readNrrdHeader(bytes);
  if (fields.has('datafile')) {
    throw new InputError(`It is a header whose data are in another file. ${SAVE_AGAIN}`);
  }
  const stored = typeOf(fields);
  const isText = /^(ascii|te?xt)$/.test(fields.get('encoding') ?? '');
  const type = isText ? DOUBLES : stored;
  const listed = (name: string): string[] => fields.get(name)?.match(/\([^)]*\)|\S+/g) ?? [];
  const { axes, size } = packedAxes(listed('sizes').map(Number), type);
  if (axes.length !== Number(fields.get('dimension'))) throw damaged('its size is invalid');
  checkUnpackedSize(size);

  const [kinds, directions, spacings] = ['kinds', 'spacedirections', 'spacings'].map(listed);
  const described = axes.map((axis, i) => {
    const isBare = kinds.length + directions.length === 0;
    const guess = isBare && i === 0 && axes.length > 2 && axis.length === 3 ? 'vector' : 'domain';
    const kind = /^\w/.test(kinds[i] ?? '') && kinds[i] !== 'none' ? kinds[i] : undefined;
    const steps = directions[i]?.slice(1, -1).split(',') ?? [spacings[i]];
    const spacing = Math.hypot(...steps.slice(0, 4).map(Number));
    return { ...axis, spacing, kind: kind ?? (directions[i] === 'none' ? 'list' : guess) };
  });
  const space = described.filter(({ kind }) => kind === 'domain' || kind === 'space');
  const [columns, rows] = space.length > 2 ? space.filter(spans(space)) : space;
  if (!rows)
    throw new InputError('It has fewer than two axes of space. Save an image or a volume.');
  const channels = described.find(
    ({ kind, length }) => /color|vector/.test(kind) && (length === 3 || length === 4),
  );
  const frames = described
    .filter((axis) => ![columns, rows, channels].includes(axis))
    .map((axis) => {
      const name = space.includes(axis) ? 'slice' : axis.kind === 'time' ? 'time' : 'channel';
      return { ...axis, name } as const;
    });
  const body = bytes.subarray(length);
  const load = (): Uint8Array => (isText ? parseText(body, size) : unpack(body, size, fields));
  const hasAlpha = channels?.kind === 'rgba-color' && stored.bits === 8;
  return openArray({ type, columns, rows, channels, frames, load }, (read) => {
    const planes = isText && stored.kind !== 'float' ? narrowed(read) : read;
    return {
      ...(hasAlpha ? { planes: planes.slice(0, 3), alpha: new Uint8Array(planes[3]) } : { planes }),
      pixelAspect: rows.spacing / columns.spacing,
      format: `${describeType(stored)} NRRD`,
    };
  });
}

/** A single slice may lie across any axis of space, which is then passed over. */
function spans(space: { length: number }[]): (axis: { length: number }) => boolean {
  const isPlane = space.filter(({ length }) => length > 1).length >= 2;
  return ({ length }) => length > 1 || !isPlane;
}

function typeOf(fields: NrrdHeader['fields']): SampleType {
  const name = fields.get('type');
  if (!name) throw damaged('the header names no type');
  const [, kind, bits = 0] = TYPES.find(([spellings]) => spellings.test(name)) ?? [];
  if (!kind) throw unsupported('a type other than real numbers', 'Save it as float.');
  return { kind, bits, littleEndian: fields.get('endian') !== 'big' };
}

function unpack(body: Uint8Array, size: number, fields: NrrdHeader['fields']): Uint8Array {
  let data = body;
  for (let lines = Number(fields.get('lineskip') ?? 0); lines > 0; lines--) {
    data = spanOf(data, data.indexOf(10), data.length - data.indexOf(10)).subarray(1);
  }
  // A skip of -1 says that the data end the file.
  const skip = Number(fields.get('byteskip') ?? 0);
  const encoding = fields.get('encoding') ?? '';
  if (encoding === 'raw') return spanOf(data, skip === -1 ? data.length - size : skip, size);
  if (/^gz(ip)?$/.test(encoding) && skip >= 0) return spanOf(gunzip(data, skip + size), skip, size);
  const named = /^(hex|bz(ip)?2)$/.test(encoding) ? encoding : 'an unknown';
  throw unsupported(`${named} encoding`, SAVE_AGAIN);
}

function parseText(body: Uint8Array, size: number): Uint8Array {
  checkUnpackedSize(body.length, MAX_TEXT_BYTES);
  const count = size / Float64Array.BYTES_PER_ELEMENT;
  spanOf(body, 0, 2 * count - 1);
  const values = new Float64Array(count);
  let filled = 0;
  for (const [word] of new TextDecoder().decode(body).matchAll(/[^\s,]+/g)) {
    if (Number.isNaN(Number(word)) && !/nan|inf/i.test(word)) throw damaged('a value is invalid');
    values[filled++] = Number(word);
    if (filled === count) return bytesOf(values);
  }
  throw damaged('the data end early');
}
