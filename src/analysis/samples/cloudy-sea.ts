import type { Stack } from '../../formats/stack.ts';
import { createRandom, type Random } from '../../fpca/random.ts';

const [WIDTH, HEIGHT, MONTHS] = [180, 120, 12];
const NOISE = 0.04;
/** Where the clouds' field, of unit variance, is above this, the sea is hidden. */
const CLOUD_LEVEL = 0.6;

/** A smooth random field of unit variance, as a sum of waves of about this length. */
function waves({ normal, uniform }: Random, length: number, count = 14): Float32Array {
  const field = new Float32Array(WIDTH * HEIGHT);
  for (let wave = 0; wave < count; wave++) {
    const [a, b, phase] = [
      (4 * normal()) / length,
      (4 * normal()) / length,
      2 * Math.PI * uniform(),
    ];
    for (let i = 0; i < field.length; i++) {
      field[i] +=
        Math.sqrt(2 / count) * Math.cos(a * (i % WIDTH) + b * Math.floor(i / WIDTH) + phase);
    }
  }
  return field;
}

/** A year of sea temperature off a coast: a meandering front, eddies and upwelling, under clouds. */
export function createCloudySea(): Stack {
  const random = createRandom(3);
  const [shore, meander, eddies] = [45, 60, 34].map((length) => waves(random, length));
  const frames = Array.from({ length: MONTHS }, (_, month) => {
    const [weather, cloud, wisps] = [150, 60, 16].map((length) => waves(random, length));
    const season = (2 * Math.PI * month) / MONTHS;
    return new Float32Array(WIDTH * HEIGHT).map((_, i) => {
      const [x, y] = [i % WIDTH, Math.floor(i / WIDTH)];
      const offshore = WIDTH - x - 0.004 * (HEIGHT - y) ** 2 + 5 * shore[i];
      if (offshore < 0 || cloud[i] + 0.3 * wisps[i] > CLOUD_LEVEL) return NaN;
      const front = Math.tanh((y - 55 + 11 * meander[i]) / 9);
      return (
        17 -
        0.9 * Math.cos(season) +
        (1.6 + 0.6 * Math.cos(season)) * front -
        (2 + 1.8 * Math.sin(season)) * Math.exp(-offshore / 20) +
        0.5 * Math.sin(2 * season + 1) * eddies[i] +
        0.12 * weather[i] +
        NOISE * random.normal()
      );
    });
  });
  const month = new Intl.DateTimeFormat('en-GB', { month: 'long' });
  const names = frames.map((_, index) => month.format(new Date(2000, index, 15)));
  const size = { width: WIDTH, height: HEIGHT };
  return {
    ...size,
    frames,
    names,
    noun: 'Time',
    joined: false,
    format: 'generated',
    unit: '°C',
    notes: [],
  };
}
