import { plainImage, type Image } from '../../formats/image.ts';
import { createRandom } from '../../fpca/random.ts';
import { createMask, type Mask } from '../../region/mask.ts';

// A drawing that resembles a chest radiograph. Here x runs from -1 to 1 across the body, with the
// heart on the positive side, and y from 0 at the neck to 1 below the diaphragm.

const [WIDTH, HEIGHT] = [600, 560];
const NOISE = 2.2;
const RIBS = 10;

/** From 0 to 1 as `distance` passes zero, over about `softness`. */
const edge = (distance: number, softness: number): number =>
  1 / (1 + Math.exp(-distance / softness));
const ridge = (distance: number, width: number): number => Math.exp(-((distance / width) ** 2));
/** About how far a point lies inside an ellipse centred on the origin. */
const inEllipse = (x: number, y: number, a: number, b: number): number =>
  (1 - Math.hypot(x / a, y / b)) * Math.min(a, b);

/** How far a point lies inside a lung; negative outside. */
function depthInLung(x: number, y: number): number {
  const side = Math.abs(x);
  const outer = inEllipse(side - 0.26, Math.min(y - 0.78, 0) * 2, 0.52, 1.34);
  const inner = side - 0.1 - 0.14 * ridge(y - 0.08, 0.1);
  const dome = (x < 0 ? 0.72 : 0.76) + 0.7 * (side - 0.36) ** 2;
  const heart = -inEllipse(x - 0.1, (y - 0.66) * 2 - 0.3 * x, 0.33, 0.4);
  const arch = -inEllipse(x - 0.07, (y - 0.33) * 2, 0.11, 0.12);
  const limits = [outer, inner, (dome - y) * 2, heart, arch];
  return -Math.log(limits.reduce((sum, limit) => sum + Math.exp(-60 * limit), 0)) / 60;
}

function bones(x: number, y: number): number {
  const side = Math.abs(x);
  const cage = edge(inEllipse(side - 0.26, Math.min(y - 0.78, 0) * 2, 0.58, 1.42), 0.012);
  let ribs = 0;
  for (let rib = 0; rib < RIBS; rib++) {
    const level = 0.13 + 0.075 * rib + 0.006 * Math.sign(x) * Math.sin(rib);
    const back = level + (0.62 - 0.03 * rib) * (side - 0.27) ** 2;
    const front = level + 0.27 - 0.4 * side ** 2;
    ribs += edge(0.014 - Math.abs(y - back), 0.003);
    ribs += 0.35 * edge(0.013 - Math.abs(y - front), 0.004) * edge(side - 0.33, 0.05);
  }
  const collar = y - 0.235 + 0.17 * side + 0.012 * Math.sin(9 * side);
  const clavicle =
    edge(0.015 - Math.abs(collar), 0.003) * edge(side - 0.1, 0.01) * ridge(side, 0.9);
  const spine = edge(0.075 - side, 0.012) * (1 - 0.35 * ridge(Math.sin(52 * y), 0.3));
  return (
    25 * ribs * cage * edge(side - 0.08, 0.02) * edge(0.86 - y, 0.05) + 34 * clavicle + 26 * spine
  );
}

/** Streaks that fan out from the root of each lung. */
function vessels(x: number, y: number): number {
  const [across, down] = [Math.abs(x) - 0.14, (y - 0.45) * 2];
  const [reach, angle] = [Math.hypot(across, down), Math.atan2(down, across) + Math.sign(x)];
  const streaks = Math.sin(13 * angle + 2 * Math.sin(9 * reach + 3 * angle)) ** 4;
  return 46 * ridge(reach, 0.2) + 20 * streaks * ridge(reach - 0.22, 0.26);
}

function brightness(x: number, y: number, depth: number): number {
  const halfWidth = 0.24 + 0.68 * edge(y - 0.09, 0.022) + 0.2 * ridge(y - 0.2, 0.13);
  const body = edge(halfWidth - Math.abs(x), 0.035);
  const tissue = 96 + 62 * y + 44 * ridge(x, 0.42);
  const air = edge(depth, 0.012) * (74 + 44 * y + 16 * edge(depth - 0.1, 0.04) - vessels(x, y));
  const windpipe = 44 * ridge(x, 0.035) * edge(0.36 - y, 0.03);
  return 12 + body * (tissue - air - windpipe + bones(x, y));
}

export function createChestPhantom(): { image: Image; lungs: Mask } {
  const random = createRandom(1);
  const values = new Uint8ClampedArray(WIDTH * HEIGHT);
  const lungs = createMask(WIDTH, HEIGHT);
  for (let i = 0; i < values.length; i++) {
    const [x, y] = [(2 * (i % WIDTH)) / WIDTH - 1, Math.floor(i / WIDTH) / HEIGHT];
    const depth = depthInLung(x, y);
    lungs.data[i] = depth > 0 ? 1 : 0;
    values[i] = brightness(x, y, depth) + NOISE * random.normal();
  }
  const image = plainImage({
    width: WIDTH,
    height: HEIGHT,
    channels: [{ name: 'grey', values: new Uint8Array(values.buffer) }],
    range: [0, 255],

    format: '8-bit phantom',
  });
  return { image, lungs };
}
