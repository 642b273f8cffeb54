import { pick, samplingOf } from '../../../analysis/sampling.ts';
import { fittedFrame } from '../../../analysis/stack/fit-stack.ts';
import { rangeOf, signedRangeOf, type Range } from '../../../analysis/stack/levels.ts';
import type { StackFill, StackFit } from '../../../analysis/stack/types.ts';
import type { Stack } from '../../../formats/stack.ts';
import type { NumericArray } from '../../../fpca/types.ts';
import type { Size } from '../../../region/geometry.ts';
import { colourOf, pixelWords, type Palette } from '../../../render/palettes.ts';
import { DIFFERENCE_PALETTE, SIGNED_PALETTE, TABLE_PALETTE } from '../../../render/palettes.ts';
import type { Display } from '../../editor/document.ts';

/** What a pane shows. A number is a component. */
export type Content =
  'observed' | 'fitted' | 'difference' | 'unexplained' | 'filled' | 'composite' | number;

export type Composite = NonNullable<Display['composite']>;

/** One plane through a palette, or three as red, green and blue. Values are worked out on painting. */
export interface ColouredPlanes {
  planes: () => NumericArray[];
  ranges: Range[];
  palette?: Palette;
  /** Where a missing value is a gap, and not outside the data. */
  covered?: Uint8Array;
}

export interface StackScene {
  stack: Stack;
  frame: number;
  fit?: StackFit;
  fill?: StackFill;
  composite?: Composite;
}

const GREY = Uint8Array.from({ length: 768 }, (_, at) => Math.floor(at / 3));
const INVERTED_GREY = GREY.toReversed();
/** A gap is hatched, which no palette can be taken for. */
const HATCH = [0xffc9c4c0, 0xffa8a19b];
/** The colour bar of a difference reaches this many times the RMSE. */
const DIFFERENCE_REACH = 3;

const sharedRanges = new WeakMap<Stack, Range>();

/** What may be bands gets scales of its own. Other frames share one, so that they can be compared. */
function rangeOfFrame(stack: Stack, frame: number): Range {
  if (stack.noun === 'Band' || stack.noun === 'Frame') return rangeOf([stack.frames[frame]]);
  const range = sharedRanges.get(stack) ?? rangeOf(stack.frames);
  sharedRanges.set(stack, range);
  return range;
}

/** In the colours of the stack's own values. */
export function valuesPicture(
  stack: Stack,
  range: Range,
  values: () => NumericArray,
): ColouredPlanes {
  const isField = stack.unit !== undefined || stack.format.startsWith('NetCDF');
  const palette = isField ? TABLE_PALETTE : stack.inverted ? INVERTED_GREY : GREY;
  return { planes: () => [values()], ranges: [range], palette };
}

export function signedPicture(
  values: NumericArray,
  range = signedRangeOf([values]),
): ColouredPlanes {
  return { planes: () => [values], ranges: [range], palette: SIGNED_PALETTE };
}

export function differenceRange(rmse: number): Range {
  return [-DIFFERENCE_REACH * rmse || -1, DIFFERENCE_REACH * rmse || 1];
}

/** Unless the user has picked: the last, a middle and the first frame, as bands run from blue to red. */
export function compositeOf({ stack, fit, composite }: Omit<StackScene, 'frame'>): Composite {
  const last = stack.frames.length - 1;
  const isColour = stack.names.join() === 'red,green,blue';
  const { of, picks } = composite ?? {
    of: 'frames',
    picks: isColour ? [0, 1, 2] : [last, last >> 1, 0],
  };
  const highest = of === 'frames' ? last : (fit?.components.length ?? 1) - 1;
  return { of, picks: picks.map((index) => Math.min(index, highest)) };
}

/** Undefined while what it shows does not exist. */
export function pictureOf(content: Content, scene: StackScene): ColouredPlanes | undefined {
  const { stack, frame, fit, fill } = scene;
  const ofFrame = (values: () => NumericArray): ColouredPlanes =>
    valuesPicture(stack, rangeOfFrame(stack, frame), values);
  if (content === 'observed')
    return { ...ofFrame(() => stack.frames[frame]), covered: fit?.covered.data };
  if (content === 'filled') return fill && ofFrame(() => fill.frames[frame]);
  if (content === 'composite') {
    const { of, picks } = compositeOf(scene);
    const all = of === 'frames' ? stack.frames : fit?.components;
    const planes = all && picks.map((index) => all[index]);
    return planes && { planes: () => planes, ranges: planes.map((plane) => rangeOf([plane])) };
  }
  if (!fit) return undefined;
  if (content === 'fitted') return ofFrame(() => fittedFrame(fit, frame));
  if (content === 'difference') {
    const planes = (): Float64Array[] => [
      fittedFrame(fit, frame).map((fitted, i) => stack.frames[frame][i] - fitted),
    ];
    return {
      planes,
      ranges: [differenceRange(fit.rmse)],
      palette: SIGNED_PALETTE,
      covered: fit.covered.data,
    };
  }
  if (content === 'unexplained') {
    const range: Range = [0, rangeOf([fit.unexplained])[1]];
    return { planes: () => [fit.unexplained], ranges: [range], palette: DIFFERENCE_PALETTE };
  }
  return fit.components[content] && signedPicture(fit.components[content]);
}

/** With at most about `pixels` pixels. Where there is no value it is transparent. */
export function paint(picture: ColouredPlanes, size: Size, pixels = Infinity): ImageData {
  const { ranges, palette } = picture;
  const sampling = samplingOf(size, pixels);
  const image = new ImageData(sampling.columns.length, sampling.rows.length);
  const reduced = (plane: NumericArray): NumericArray =>
    plane.length > pixels ? pick(Float64Array, plane, size.width, sampling) : plane;
  const [planes, covered] = [
    picture.planes().map(reduced),
    picture.covered && reduced(picture.covered),
  ];
  const words = pixelWords(image);
  if (palette) {
    const [[values], [[low, high]]] = [planes, ranges];
    const stripe = Math.ceil(image.width / 150);
    for (let i = 0; i < words.length; i++) {
      if (!Number.isNaN(values[i])) words[i] = colourOf(palette, (values[i] - low) / (high - low));
      else if (covered?.[i])
        words[i] = HATCH[(((i % image.width) + Math.floor(i / image.width)) / stripe) & 1];
    }
    return image;
  }
  words.fill(0xff000000);
  planes.forEach((values, colour) => {
    const [low, high] = ranges[colour];
    for (let i = 0; i < words.length; i++) {
      if (Number.isNaN(values[i])) image.data[4 * i + 3] = 0;
      else image.data[4 * i + colour] = (255 * (values[i] - low)) / (high - low);
    }
  });
  return image;
}
