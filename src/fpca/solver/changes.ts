import { LANES, padded } from '../kernels/lanes.ts';
import type { Block } from './block.ts';
import { lineStart } from './panels.ts';

/** What a line's Gram matrix starts from. Mirrors kernels/assembly/least-squares.ts. */
const FROM_PREVIOUS = 0;
const FROM_EMPTY = 1;
const FROM_FULL = 2;

export interface Changes {
  /** For each line: its origin, a count, and that many of `entry << 1 | isAdded`. */
  stream: Int32Array;
  /** Where each chunk's lines begin in the stream. */
  chunkStarts: number[];
}

/**
 * Describes each line's cells as the fewest changes to the previous line's, to none or to all.
 * Neighbouring lines of a painted region differ little, so the cost follows its boundary.
 */
export function listChanges({ lines, length, chunkLines }: Block, inside: Uint8Array): Changes {
  let stream = new Int32Array(8 * lines + 2 * length);
  let end = 0;
  const chunkStarts: number[] = [];
  for (let line = 0; line < padded(lines); line++) {
    if (end + length + 2 > stream.length) {
      const larger = new Int32Array(2 * stream.length);
      larger.set(stream);
      stream = larger;
    }
    const isFirst = line % chunkLines === 0;
    if (isFirst) chunkStarts.push(end);
    const own = lineStart(line, length);
    const previous = isFirst ? -1 : lineStart(line - 1, length);
    // A padding line repeats the last one: it holds zeros, so any system solves it.
    if (line < lines) listLine(inside, own, previous, length, stream, end);
    else stream.set([FROM_PREVIOUS, 0], end);
    end += 2 + stream[end + 1];
  }
  return { stream: stream.subarray(0, end), chunkStarts };
}

function listLine(
  inside: Uint8Array,
  own: number,
  previous: number,
  length: number,
  stream: Int32Array,
  start: number,
): void {
  let end = start + 2;
  let held = 0;
  const other = previous < 0 ? own : previous;
  for (let entry = 0, at = 0; entry < length; entry++, at += LANES) {
    const mark = inside[own + at];
    held += mark & 1;
    if (mark !== inside[other + at]) stream[end++] = (entry << 1) | (mark & 1);
  }
  stream[start] = FROM_PREVIOUS;
  if (previous < 0 || end - start - 2 > Math.min(held, length - held)) {
    const isAdded = 2 * held < length ? 1 : 0;
    stream[start] = isAdded ? FROM_EMPTY : FROM_FULL;
    end = start + 2;
    for (let entry = 0, at = own; entry < length; entry++, at += LANES) {
      if ((inside[at] & 1) === isAdded) stream[end++] = (entry << 1) | isAdded;
    }
  }
  stream[start + 1] = end - start - 2;
}
