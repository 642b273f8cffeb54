import { plainImage, type Image } from '../../formats/image.ts';
import { createRandom } from '../../fpca/random.ts';

type Colour = [red: number, green: number, blue: number];

const NAVY: Colour = [30, 48, 92];
const GREEN: Colour = [38, 112, 88];
const RED: Colour = [184, 52, 48];
const GOLD: Colour = [226, 186, 84];
const CREAM: Colour = [222, 216, 198];

/** Half of the repeat, as colours and thread counts. The other half is its mirror image. */
const SETT: [Colour, number][] = [
  [RED, 14],
  [NAVY, 5],
  [CREAM, 3],
  [NAVY, 17],
  [GREEN, 20],
  [GOLD, 3],
  [GREEN, 7],
];

const [WIDTH, HEIGHT] = [480, 360];
const STAIN = { x: 312, y: 132, radius: 15, depth: 14 };
const NOISE = 3;

/** A woven pattern with one faint stain, in the shape of a flower, that is hard to find by eye. */
export function createTartan(): Image {
  const half = SETT.flatMap(([colour, count]) => new Array<Colour>(count).fill(colour));
  const threads = [...half, ...half.toReversed()];
  const random = createRandom(1);
  const shading = Float64Array.from({ length: WIDTH * HEIGHT }, (_, i) => {
    const [dx, dy] = [(i % WIDTH) - STAIN.x, Math.floor(i / WIDTH) - STAIN.y];
    const edge = STAIN.radius * (1 + 0.25 * Math.sin(5 * Math.atan2(dy, dx)));
    return NOISE * random.normal() - (Math.hypot(dx, dy) < edge ? STAIN.depth : 0);
  });
  const channels = (['red', 'green', 'blue'] as const).map((name, channel) => {
    const thread = (at: number): number => threads[at % threads.length][channel];
    const values = Uint8ClampedArray.from(
      shading,
      (shade, i) => (thread(i % WIDTH) + thread(Math.floor(i / WIDTH))) / 2 + shade,
    );
    return { name, values: new Uint8Array(values.buffer) };
  });
  return plainImage({
    width: WIDTH,
    height: HEIGHT,
    channels,
    range: [0, 255],
    format: 'generated',
  });
}
