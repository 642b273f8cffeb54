import { floatsOf } from '../../fpca/tall/table.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { guessed } from '../guess.ts';
import type { Frame, FrameAxis, Image } from '../image.ts';
import { arrayLike } from '../images/planes.ts';
import { toImage } from '../images/to-image.ts';
import { openImageFile } from '../read-image.ts';
import { readingAs } from '../refusals.ts';
import { sniff } from '../sniff.ts';
import type { OpenedStack, Stack, StackChoice } from '../stack.ts';
import { withPosition } from './geotiff.ts';
import { checkStackLimits, NOUNS, numbered, planAxes } from './grid.ts';

/** ITU-R BT.601. */
const LUMA = [0.299, 0.587, 0.114];
/** What the reader says of its first frame, or of an array's axes, which does not hold of a stack. */
const FRAME_NOTE =
  /left out for|read as a stack of|is a frame of its own|^Its frames are|^All \d+ channels/;

/**
 * The frames of an image file. The colours of a single picture are bands, unless `asGrey`; those
 * of several frames become grey.
 */
export async function readImageStack(
  bytes: Uint8Array,
  name: string,
  choice: StackChoice,
  asGrey: boolean,
): Promise<OpenedStack> {
  const { format = '' } = sniff(bytes);
  const file = await openImageFile(bytes, name);
  const axes = file.axes.filter(({ length }) => length > 1);
  const colours: FrameAxis[] =
    file.channelCount > 1 ? [{ name: 'channel', length: file.channelCount }] : [];
  const ownChoice = colours.length > 0 ? { ...choice, channel: undefined } : choice;
  const plan = await readingAs(name, format, () => {
    planAxes([...axes, ...colours], choice, () => 0);
    const found = planAxes(axes, ownChoice, (length) => length >> 1);
    checkStackLimits(file, axes[found.along]?.length ?? 1, 'Crop it, or save fewer frames.');
    return found;
  });
  const along = axes.at(plan.along < 0 ? axes.length : plan.along);
  const fileFrames = Array.from({ length: along?.length ?? 1 }, (_, step) =>
    axes.reduceRight(
      (index, axis, i) => index * axis.length + (axis === along ? step : plan.start[i]),
      0,
    ),
  );
  const image = await file.readFrames(fileFrames);

  const notes = [...image.notes.filter((note) => !FRAME_NOTE.test(note)), ...plan.notes];
  const channel = colours.length > 0 ? choice.channel : undefined;
  const isBands = !along && channel === undefined && !(asGrey && image.channels.length === 3);
  const frames = (image.frames ?? [image]).flatMap((frame) => {
    const planes = planesOf(frame);
    return isBands
      ? planes
      : [planes.length === 1 ? planes[0] : (planes[channel ?? -1] ?? greyOf(planes))];
  });
  if (!isBands && channel === undefined && image.channels.length > 1) {
    notes.push(guessed('Colours were made grey', 'choose one channel', '--channel'));
  }
  const noun = along ? NOUNS[along.name] : 'Band';
  let stack: Stack = {
    width: image.width,
    height: image.height,
    frames,
    names: isBands ? image.channels.map((own) => own.name) : numbered(noun, frames.length),
    noun,
    joined: false,
    format: image.format,
    inverted: image.inverted,
    notes,
  };
  let framesAxis: StackChoice['framesAxis'];
  if (format === 'NumPy' && frames.length > 1 && (isBands || image.channels.length === 1)) {
    [stack, framesAxis] = await readingAs(name, format, () => alongAxis(stack, choice.framesAxis));
  } else if (format === 'TIFF' && !image.orientation) {
    stack = await readingAs(name, format, () => withPosition(stack, bytes));
  }
  const taken = { ...plan.held, ...(channel !== undefined && { channel }), framesAxis };
  const isAsStored = along && !framesAxis && !stack.position;
  const contents = { variables: [], axes, choice: taken, ...(isAsStored && { fileFrames }) };
  return { stack, contents };
}

/** One frame, or one made of them, as an image to fit on its own. */
export function frameAsImage(
  { width, height, format, inverted }: Stack,
  frame: NumericArray,
): Image {
  return toImage([{ width, height, format, inverted, planes: [frame] }]);
}

/** With NaN where there are no data. */
function planesOf({ channels, alpha }: Frame): NumericArray[] {
  return channels.map(({ values }) => {
    const isFloat = values instanceof Float32Array || values instanceof Float64Array;
    if (!isFloat && !alpha?.includes(0)) return values;
    const plane = isFloat ? values : floatsOf(values);
    for (let i = 0; i < plane.length; i++) {
      if (Math.abs(plane[i]) === Infinity || alpha?.[i] === 0) plane[i] = NaN;
    }
    return plane;
  });
}

function greyOf(planes: NumericArray[]): NumericArray {
  const grey = floatsOf(planes[0]).fill(0);
  planes.forEach((plane, c) => {
    const weight = planes.length === 3 ? LUMA[c] : 1 / planes.length;
    for (let i = 0; i < grey.length; i++) grey[i] += weight * plane[i];
  });
  return grey;
}

/** An array does not say which of its axes counts the frames. Two equal ones are taken for a frame's. */
function alongAxis(read: Stack, wanted: StackChoice['framesAxis']): [Stack, 'first' | 'last'] {
  const { width, height, frames } = read;
  const isLast = read.noun === 'Band';
  const shape = isLast ? [height, width, frames.length] : [frames.length, height, width];
  const isSquareFirst = shape[0] === shape[1] && shape[1] !== shape[2];
  const axis = wanted ?? (isLast || isSquareFirst ? 'last' : 'first');
  const stack = isLast === (axis === 'last') ? read : reslice(read, shape, axis);
  if (wanted) return [stack, axis];
  const assumption = `The ${axis} axis of the array of shape (${shape.join(', ')}) was taken to count the frames`;
  const note = guessed(assumption, 'choose the other', '--frames-axis');
  return [{ ...stack, notes: [...stack.notes, note] }, axis];
}

/** The same array, with its frames along the other end of its shape. */
function reslice(stack: Stack, [first, middle, last]: number[], axis: 'first' | 'last'): Stack {
  const toLast = axis === 'last';
  const [count, height, width] = toLast ? [last, first, middle] : [first, middle, last];
  checkStackLimits({ width, height }, count, 'Choose the other axis (--frames-axis).');
  const frames = Array.from({ length: count }, () => arrayLike(stack.frames[0], width * height));
  for (let a = 0; a < first; a++) {
    for (let b = 0; b < middle; b++) {
      for (let c = 0; c < last; c++) {
        if (toLast) frames[c][a * middle + b] = stack.frames[a][b * last + c];
        else frames[a][b * last + c] = stack.frames[c][a * middle + b];
      }
    }
  }
  const noun = toLast ? 'Band' : 'Frame';
  return { ...stack, width, height, frames, noun, names: numbered(noun, count) };
}
