import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INSIDE } from '../data/census.ts';
import { LANES, padded } from '../kernels/lanes.ts';
import { listChanges } from './changes.ts';
import { lineStart } from './panels.ts';

/** The cells of each line, as the kernel builds them up from the stream. */
function replay(stream, length) {
  const lines = [];
  for (let at = 0; at < stream.length; at += 2 + stream[at + 1]) {
    const origins = [lines.at(-1), Array(length).fill(0), Array(length).fill(1)];
    const cells = [...origins[stream[at]]];
    for (const change of stream.subarray(at + 2, at + 2 + stream[at + 1])) {
      cells[change >> 1] += change & 1 ? 1 : -1;
    }
    lines.push(cells);
  }
  return lines;
}

test('the changes rebuild every line, and padding lines repeat the last', () => {
  const masks = fc.integer({ min: 1, max: 30 }).chain((length) => {
    const line = fc.array(fc.constantFrom(0, 1), { minLength: length, maxLength: length });
    return fc.array(line, { minLength: 1, maxLength: 20 });
  });
  fc.assert(
    fc.property(masks, (mask) => {
      const [lines, length] = [mask.length, mask[0].length];
      const inside = new Uint8Array(padded(lines) * padded(length));
      mask.forEach((cells, line) =>
        cells.forEach((bit, at) => (inside[lineStart(line, length) + LANES * at] = bit * INSIDE)),
      );
      const { stream } = listChanges({ lines, length, chunkLines: 8 }, inside);
      const padding = Array(padded(lines) - lines).fill(mask.at(-1));
      expect(replay(stream, length)).toEqual([...mask, ...padding]);
    }),
  );
});
