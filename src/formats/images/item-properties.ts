import { bytesOf, concatenate, hasText, swapBytes, textBytes, viewOf } from '../bytes.ts';
import { damaged } from '../refusals.ts';
import { boxesIn, findBox, type MediaBox } from './boxes.ts';

// AVIF and HEIC describe each item of a file by a list of boxes.

/** The highest bit of a link to a property. The others are its place, from 1. */
const ESSENTIAL = 0x8000;

/** The properties of all the file's items, and those of one: by default the primary. */
export function readProperties(
  bytes: Uint8Array,
  item?: number,
): { all: MediaBox[]; own: MediaBox[] } {
  const meta = findBox(bytes, 'meta').subarray(4);
  const { all, links } = readLinks(meta);
  const own = links.get(item ?? itemAt(findBox(meta, 'pitm'), 4));
  if (!own) throw damaged('its main picture is not described');
  return { all, own: linked(all, own) };
}

export function profileAmong(properties: MediaBox[]): Uint8Array | undefined {
  const box = properties.find(({ type, data }) => type === 'colr' && !hasText(data, 0, 'nclx'));
  return box?.data.subarray(4);
}

/**
 * The file with a `pixi` property for each item that has none. The new description goes at the end
 * and the old one is blanked, so that the coded pictures stay at their offsets.
 */
export function withPixelInformation(bytes: Uint8Array, bits: number): Uint8Array<ArrayBuffer> {
  const meta = findBox(bytes, 'meta');
  const { all, links } = readLinks(meta.subarray(4));
  const pixi = { type: 'pixi', data: Uint8Array.of(0, 0, 0, 0, 1, bits) };
  const entries = [...links].flatMap(([item, own]) => {
    const hasOne = linked(all, own).some(({ type }) => type === 'pixi');
    const list = hasOne ? own : [...own, all.length + 1];
    return [
      bigEndian(Uint32Array.of(item)),
      Uint8Array.of(list.length),
      bigEndian(Uint16Array.from(list)),
    ];
  });
  // Version 1 with flag 1 has the wide numbers.
  const head = [Uint8Array.of(1, 0, 0, 1), bigEndian(Uint32Array.of(links.size))];
  const lists = joinBoxes([
    { type: 'ipco', data: joinBoxes([...all, pixi]) },
    { type: 'ipma', data: concatenate([...head, ...entries]) },
  ]);
  const parts = [...boxesIn(meta.subarray(4))].map((box) =>
    box.type === 'iprp' ? { ...box, data: lists } : box,
  );
  const described = { type: 'meta', data: concatenate([meta.subarray(0, 4), joinBoxes(parts)]) };
  const file = concatenate([bytes, joinBoxes([described])]);
  let offset = 0;
  for (const { type, data } of boxesIn(bytes)) {
    const end = data.byteOffset - bytes.byteOffset + data.length;
    if (type === 'meta') file.set(textBytes('free'), offset + 4);
    // A last box may have had no size of its own.
    if (viewOf(file).getUint32(offset) === 0) viewOf(file).setUint32(offset, end - offset);
    offset = end;
  }
  return file;
}

function readLinks(meta: Uint8Array): { all: MediaBox[]; links: Map<number, number[]> } {
  const lists = findBox(meta, 'iprp');
  const table = findBox(lists, 'ipma');
  const view = viewOf(table);
  const [itemSize, linkSize] = [table[0] ? 4 : 2, table[3] & 1 ? 2 : 1];
  const links = new Map<number, number[]>();
  for (let offset = 8; offset < table.length;) {
    const first = offset + itemSize + 1;
    const own = Array.from({ length: view.getUint8(first - 1) }, (_, i) =>
      linkSize === 2
        ? view.getUint16(first + 2 * i)
        : (table[first + i] & 0x7f) | ((table[first + i] << 8) & ESSENTIAL),
    );
    links.set(itemAt(table, offset), own);
    offset = first + own.length * linkSize;
  }
  return { all: [...boxesIn(findBox(lists, 'ipco'))], links };
}

function linked(all: MediaBox[], links: number[]): MediaBox[] {
  return all.filter((_, index) => links.some((link) => link % ESSENTIAL === index + 1));
}

/** An item's number takes four bytes in the later versions of a box, and two in the first. */
function itemAt(box: Uint8Array, offset: number): number {
  return box[0] ? viewOf(box).getUint32(offset) : viewOf(box).getUint16(offset);
}

function joinBoxes(boxes: MediaBox[]): Uint8Array {
  return concatenate(
    boxes.flatMap(({ type, data }) => [
      bigEndian(Uint32Array.of(8 + data.length)),
      textBytes(type),
      data,
    ]),
  );
}

function bigEndian(numbers: Uint16Array | Uint32Array): Uint8Array {
  const bytes = bytesOf(numbers);
  swapBytes(bytes, numbers.BYTES_PER_ELEMENT);
  return bytes;
}
