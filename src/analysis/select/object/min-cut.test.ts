import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../fpca/random.ts';
import { LINKS, minCut } from './min-cut.ts';

test('the cut costs the least of all labellings', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 10 }), (seed, count) => {
      const random = createRandom(seed);
      const neighbours = new Int32Array(count * LINKS).fill(-1);
      for (let edge = 0; edge < neighbours.length; edge += 2) {
        const [node, other] = [Math.floor(edge / LINKS), random.integer(count)];
        const back = other * LINKS + (edge % LINKS) + 1;
        if (other === node || neighbours[back] >= 0) continue;
        [neighbours[edge], neighbours[back]] = [other, node];
      }
      const capacities = neighbours.map((other) => (other < 0 ? 0 : random.integer(6)));
      const gains = new Int32Array(count).map(() => random.integer(3) && random.integer(31) - 15);
      const cost = (inside: (node: number) => number) =>
        capacities.reduce(
          (sum, capacity, edge) =>
            sum + (inside(Math.floor(edge / LINKS)) && !inside(neighbours[edge]) ? capacity : 0),
          gains.reduce((sum, gain, node) => sum - gain * inside(node), 0),
        );
      const all = Array.from({ length: 2 ** count }, (_, bits) =>
        cost((node) => (bits >> node) & 1),
      );
      const labels = minCut({ neighbours, capacities: capacities.slice(), gains: gains.slice() });
      expect(cost((node) => labels[node])).toBe(Math.min(...all));
    }),
    { numRuns: 200 },
  );
});
