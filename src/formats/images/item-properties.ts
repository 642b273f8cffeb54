import { hasText, viewOf } from '../bytes.ts';
import { damaged } from '../refusals.ts';
import { boxesIn, findBox, type MediaBox } from './boxes.ts';

// AVIF and HEIC describe each item of a file by a list of boxes.

/** The properties of all the file's items, and those of one: by default the primary. */
export function readProperties(
  bytes: Uint8Array,
  item?: number,
): { all: MediaBox[]; own: MediaBox[] } {
  const meta = findBox(bytes, 'meta').subarray(4);
  const lists = findBox(meta, 'iprp');
  const all = [...boxesIn(findBox(lists, 'ipco'))];
  // An item's number takes four bytes in the later versions of a box, and two in the first.
  const itemAt = (box: Uint8Array, offset: number): number =>
    box[0] ? viewOf(box).getUint32(offset) : viewOf(box).getUint16(offset);
  const wanted = item ?? itemAt(findBox(meta, 'pitm'), 4);

  const links = findBox(lists, 'ipma');
  const [itemSize, indexSize] = [links[0] ? 4 : 2, links[3] & 1 ? 2 : 1];
  for (let offset = 8; offset < links.length;) {
    const count = viewOf(links).getUint8(offset + itemSize);
    const first = offset + itemSize + 1;
    if (itemAt(links, offset) === wanted) {
      // An index counts from 1, and its highest bit is a flag.
      const indices = Array.from({ length: count }, (_, i) =>
        indexSize === 2 ? viewOf(links).getUint16(first + 2 * i) & 0x7fff : links[first + i] & 0x7f,
      );
      return { all, own: all.filter((_, index) => indices.includes(index + 1)) };
    }
    offset = first + count * indexSize;
  }
  throw damaged('its main picture is not described');
}

export function profileAmong(properties: MediaBox[]): Uint8Array | undefined {
  const box = properties.find(({ type, data }) => type === 'colr' && !hasText(data, 0, 'nclx'));
  return box?.data.subarray(4);
}
