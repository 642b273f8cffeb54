import { expect, test } from 'vitest';
import { Machine } from '../../../fpca/kernels/machine.ts';
import { createRandom } from '../../../fpca/random.ts';
import { Maps } from './maps.ts';

const { normal } = createRandom(1);
const draw = (count: number) => Float32Array.from({ length: count }, normal);

/** The definition, place by place. */
function convolved(planes, weights, { outputs, size, stride }, output, least) {
  const side = planes[0].width;
  const length = size * size * planes.length;
  return Array.from({ length: (side / stride) ** 2 }, (_, place) => {
    let sum = weights[outputs * length + output];
    for (let i = 0; i < length; i++) {
      const tap = Math.floor(i / planes.length);
      const y = stride * Math.floor(place / (side / stride)) + Math.floor(tap / size) - +(size > 1);
      const x = stride * (place % (side / stride)) + (tap % size) - +(size > 1);
      if (Math.min(x, y) < 0 || Math.max(x, y) >= side) continue;
      sum += weights[output * length + i] * planes[i % planes.length].values[y * side + x];
    }
    return Math.max(least, sum);
  });
}

test('each kind of layer equals the sum that defines it', () => {
  Machine.with((machine) => {
    let maps = Maps.of(machine, { width: 16, height: 16, values: draw(256) });
    for (const [outputs, size, stride, least] of [
      [16, 4, 2, 0],
      [8, 3, 1, 0],
      [24, 3, 2, 0],
      [2, 1, 1, -Infinity],
    ]) {
      const shape = { outputs, size, stride };
      const planes = Array.from({ length: maps.channels }, (_, c) => maps.plane(c));
      const weights = draw(outputs * (size * size * maps.channels + 1)).map((weight) => weight / 5);
      maps = maps.convolve(weights, shape, least);
      for (let output = 0; output < outputs; output++) {
        const expected = convolved(planes, weights, shape, output, least);
        expect([...maps.plane(output).values]).toEqual(
          expected.map((sum) => expect.closeTo(sum, 4)),
        );
      }
    }
  });
});
