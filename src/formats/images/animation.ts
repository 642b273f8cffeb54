import type { NumericArray } from '../../fpca/types.ts';
import { sameSize, type Box, type Size } from '../../region/geometry.ts';
import { damaged } from '../refusals.ts';
import type { Pixels } from './picture.ts';
import { arrayLike, coloursOf } from './planes.ts';

/** One step of a GIF, PNG or WebP animation: a box of pixels over what the steps before it left. */
export interface Step {
  box: Box;
  /** Whether what lies below shows through the step's transparent pixels. */
  blend: boolean;
  /** What becomes of the box before the next step. */
  disposal: 'keep' | 'clear' | 'restore';
  read(): Pixels;
}

type Canvas = Pixels & { alpha: Uint8Array };

/** What a player shows at one step. */
export function composeFrame(size: Size, steps: Step[], frame: number): Pixels {
  const hidesAll = ({ box, blend }: Step, index: number): boolean =>
    sameSize(box, size) && (index === 0 || !blend);
  if (hidesAll(steps[frame], frame)) return readStep(steps[frame]);

  const first = steps
    .slice(0, frame)
    .findLastIndex((step, index) => hidesAll(step, index) && step.disposal !== 'restore');
  let canvas: Canvas | undefined;
  for (let index = Math.max(first, 0); ; index++) {
    const step = steps[index];
    if (index < frame && step.disposal === 'restore') continue;
    const pixels = readStep(step);
    const colours = coloursOf(pixels);
    canvas ??= blankCanvas(size, colours[0]);
    if (index < frame && step.disposal === 'clear') clear(canvas, step.box);
    else paint(canvas, step, colours, pixels.alpha);
    canvas.lossy ||= pixels.lossy;
    if (index === frame) return canvas;
  }
}

function readStep({ box, read }: Step): Pixels {
  const pixels = read();
  if (sameSize(pixels, box)) return pixels;
  throw damaged('a frame does not have the size that it declares');
}

/** To be called before a step is decoded. */
export function checkedBox(box: Box, { width, height }: Size): Box {
  if (box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height)
    return box;
  throw damaged('a frame lies outside the picture');
}

function blankCanvas({ width, height }: Size, model: NumericArray): Canvas {
  const planes = [0, 1, 2].map(() => arrayLike(model, width * height));
  return { width, height, planes, alpha: new Uint8Array(width * height) };
}

function clear({ width, planes, alpha }: Canvas, box: Box): void {
  for (let y = box.y; y < box.y + box.height; y++) {
    const start = y * width + box.x;
    for (const plane of [...planes, alpha]) plane.fill(0, start, start + box.width);
  }
}

function paint(canvas: Canvas, step: Step, colours: NumericArray[], opacity?: Uint8Array): void {
  const { box, blend } = step;
  const { planes, alpha } = canvas;
  for (let y = 0, from = 0; y < box.height; y++) {
    for (let x = 0, to = (box.y + y) * canvas.width + box.x; x < box.width; x++, from++, to++) {
      const over = opacity ? opacity[from] : 255;
      const under = blend ? (alpha[to] * (255 - over)) / 255 : 0;
      const share = under ? over / (over + under) : 1;
      for (let c = 0; c < 3; c++) {
        planes[c][to] = Math.round(share * colours[c][from] + (1 - share) * planes[c][to]);
      }
      alpha[to] = Math.round(over + under);
    }
  }
}
