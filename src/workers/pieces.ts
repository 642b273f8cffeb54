/** Copying this much takes a few milliseconds, so a page stays lively while it sends an image. */
export const PIECE_BYTES = 2 ** 20;

/** Every typed array has what is used here. */
type Numbers = Uint8Array<ArrayBuffer>;
type Tree = Record<string, unknown>;

/** A value for the place that `path` leads to, or a slice of the typed array that belongs there. */
export type Piece = { path: string[] } & (
  { value: unknown } | { slice: Numbers; offset: number; length: number }
);

/** A field's value without its large arrays, and then those, each slice a copy made on demand. */
export function* piecesOf(field: string, value: unknown): Generator<Piece> {
  const large: { path: string[]; array: Numbers }[] = [];

  function hollowed(part: unknown, path: string[]): unknown {
    if (ArrayBuffer.isView(part) && part.byteLength > PIECE_BYTES) {
      large.push({ path, array: part as Numbers });
      return null;
    }
    if (Array.isArray(part)) return part.map((item, i) => hollowed(item, [...path, `${i}`]));
    if (part?.constructor !== Object) return part;
    const entries = Object.entries(part);
    return Object.fromEntries(entries.map(([key, item]) => [key, hollowed(item, [...path, key])]));
  }

  yield { path: [field], value: hollowed(value, [field]) };
  for (const { path, array } of large) {
    const step = PIECE_BYTES / array.BYTES_PER_ELEMENT;
    for (let offset = 0; offset < array.length; offset += step) {
      // A Node Buffer's own `slice` would not copy.
      const slice = Uint8Array.prototype.slice.call(array, offset, offset + step);
      yield { path, slice, offset, length: array.length };
    }
  }
}

/** Given all the pieces of a field in order, `fields` ends up holding a copy of its value. */
export function putPiece(fields: Tree, piece: Piece): void {
  const parent = piece.path.slice(0, -1).reduce((tree, key) => tree[key] as Tree, fields);
  const key = piece.path[piece.path.length - 1];
  if ('value' in piece) {
    parent[key] = piece.value;
    return;
  }
  parent[key] ??= Reflect.construct(piece.slice.constructor, [piece.length]);
  (parent[key] as Numbers).set(piece.slice, piece.offset);
}
