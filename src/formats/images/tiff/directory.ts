import { hasText, spanOf, viewOf } from '../../bytes.ts';
import { damaged } from '../../refusals.ts';
import { splitSamples } from '../planes.ts';

export const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  make: 271,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  planarConfiguration: 284,
  faxOptions: 292,
  software: 305,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  subDirectories: 330,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  chromaSubsampling: 530,
  depth: 32997,
  pixelScale: 33550,
  tiePoints: 33922,
  transformation: 34264,
  colourProfile: 34675,
  geoKeys: 34735,
  geoNumbers: 34736,
  geoText: 34737,
  noData: 42113,
  dngVersion: 50706,
};

export type Tag = keyof typeof TAGS;

/** Bytes in one value, by field type: BYTE, ASCII, SHORT, LONG, UNDEFINED and their like. */
const VALUE_SIZES: Partial<Record<number, number>> = {
  ...{ 1: 1, 2: 1, 3: 2, 4: 4, 6: 1, 7: 1, 8: 2, 9: 4, 13: 4 },
  ...{ 12: 8, 16: 8, 17: 8, 18: 8 },
};

/** The fields of one page of a TIFF or BigTIFF file, or of an EXIF block. */
export class Directory {
  readonly littleEndian: boolean;
  private readonly file: Uint8Array;
  /** Bytes in an offset or a count: 8 in BigTIFF, otherwise 4. */
  private readonly word: number;
  private readonly firstEntry: number;
  private readonly end: number;
  readonly offset: number;

  /** Without an offset, the file's first directory. */
  constructor(file: Uint8Array, offset?: number) {
    this.file = file;
    this.littleEndian = hasText(file, 0, 'II');
    this.word = this.integerAt(2, 2) === 43 ? 8 : 4;
    this.offset = offset ?? this.integerAt(this.word, this.word);
    const countSize = this.word === 8 ? 8 : 2;
    this.firstEntry = this.offset + countSize;
    this.end = this.firstEntry + this.integerAt(this.offset, countSize) * (4 + 2 * this.word);
    spanOf(file, this.offset, this.end - this.offset);
  }

  next(): Directory | undefined {
    const offset = this.integerAt(this.end, this.word);
    return offset === 0 ? undefined : new Directory(this.file, offset);
  }

  has(tag: Tag): boolean {
    return this.field(tag) !== undefined;
  }

  /** The field's first value. Without a fallback, the field is required. */
  number(tag: Tag, fallback?: number): number {
    const field = this.field(tag);
    const value = field?.count ? this.integerAt(field.start, field.size) : fallback;
    if (value === undefined) throw damaged(`tag ${TAGS[tag]} is missing`);
    return value;
  }

  numbers(tag: Tag): Float64Array {
    const { start = 0, size = 0, count = 0 } = this.field(tag) ?? {};
    return new Float64Array(count).map((_, i) => this.integerAt(start + i * size, size));
  }

  bytes(tag: Tag): Uint8Array {
    const { start = 0, size = 0, count = 0 } = this.field(tag) ?? {};
    return this.file.subarray(start, start + size * count);
  }

  /** Up to its closing zero. Empty if the field is absent. */
  text(tag: Tag): string {
    return new TextDecoder().decode(this.bytes(tag)).split('\0', 1)[0];
  }

  private field(tag: Tag): { start: number; size: number; count: number } | undefined {
    const { word } = this;
    for (let entry = this.firstEntry; entry < this.end; entry += 4 + 2 * word) {
      if (this.integerAt(entry, 2) !== TAGS[tag]) continue;
      const size = VALUE_SIZES[this.integerAt(entry + 2, 2)];
      if (!size) throw damaged(`tag ${TAGS[tag]} has the wrong type`);
      const count = this.integerAt(entry + 4, word);
      const value = entry + 4 + word;
      const start = size * count <= word ? value : this.integerAt(value, word);
      spanOf(this.file, start, size * count);
      return { start, size, count };
    }
    return undefined;
  }

  private integerAt(offset: number, size: number): number {
    const view = viewOf(spanOf(this.file, offset, size));
    if (size === 1) return view.getUint8(0);
    if (size === 2) return view.getUint16(0, this.littleEndian);
    if (size === 4) return view.getUint32(0, this.littleEndian);
    return Number(view.getBigUint64(0, this.littleEndian));
  }
}

/** Entries take 16 bits, of which the high 8 count. Some programs fill only the low 8. */
export function readColourMap(directory: Directory): Uint8Array[] {
  const entries = directory.numbers('colourMap');
  if (entries.length === 0 || entries.length % 3) throw damaged('the palette is missing');
  const shift = entries.some((entry) => entry > 255) ? 8 : 0;
  const levels = Uint8Array.from(entries, (entry) => entry >> shift);
  return splitSamples(levels, 3, true);
}
