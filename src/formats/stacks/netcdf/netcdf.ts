import { InputError } from '../../../fpca/errors.ts';
import type { NumericArray } from '../../../fpca/types.ts';
import { hasText } from '../../bytes.ts';
import { guessed } from '../../guess.ts';
import type { FrameAxis } from '../../image.ts';
import { checkImageSize } from '../../limits.ts';
import { loaded } from '../../refusals.ts';
import type { AxisName, OpenedStack, Stack, StackChoice } from '../../stack.ts';
import { list, named, quote } from '../../wording.ts';
import { checkStackLimits, flipRows, NORTH_UP_NOTE, NOUNS, numbered, planAxes } from '../grid.ts';
import { classicVariables } from './classic.ts';
import { coordinatesOf, labelsOf, roleOf, valuesOf, type Coordinate } from './coordinates.ts';
import { numbersOf, textOf, unpackerOf, type Span, type Variable } from './variable.ts';

/** Frames are read this many cells at a time, so that the stored form is never held whole. */
const BATCH_CELLS = 2 ** 24;

/** A variable as frames of rows and columns. The numbers are places among its dimensions. */
interface Field {
  variable: Variable;
  coordinates: Coordinate[];
  y: number;
  x: number;
  /** Its other dimensions that are longer than 1. */
  axes: (FrameAxis & { place: number })[];
}

export async function readNetcdf(
  bytes: Uint8Array,
  choice: StackChoice,
  isPart: boolean,
): Promise<OpenedStack> {
  if (hasText(bytes, 0, 'CDF')) return stackOf(classicVariables(bytes), 'NetCDF 3', choice, isPart);
  const { withHdf5Variables } = await loaded(import('./hdf5.ts'));
  return withHdf5Variables(bytes, (all) => stackOf(all, 'NetCDF 4', choice, isPart));
}

function stackOf(
  all: Variable[],
  format: string,
  choice: StackChoice,
  isPart: boolean,
): OpenedStack {
  const fields = fieldsOf(all);
  const variables = fields.map(({ variable }) => variable.name);
  const { chosen, notes } = choose(fields, choice.variables, isPart);
  const [{ variable, coordinates, y, x, axes }] = chosen;
  const size = { width: coordinates[x].length, height: coordinates[y].length };
  checkImageSize(size.width, size.height);

  const asBands = chosen.length > 1;
  const heldAtFirst = Object.fromEntries(axes.map(({ name }) => [name, choice[name] ?? 0]));
  const plan = planAxes(axes, asBands ? { ...choice, ...heldAtFirst } : choice, () => 0);
  const along = axes[plan.along] as Field['axes'][number] | undefined;
  checkStackLimits(size, along?.length ?? chosen.length, 'Cut out a part, as with ncks or cdo.');
  for (const { name } of asBands ? axes : []) {
    if (choice[name] === undefined) {
      notes.push(
        guessed(`The variables were read at the first ${name}`, 'choose another', `--${name}`),
      );
    }
  }
  const spans = coordinates.map(({ length }): Span => [0, length]);
  axes.forEach(({ place }, i) => (spans[place] = [plan.start[i], plan.start[i] + 1]));
  const frames = chosen.flatMap((field) => readFrames(field, spans, along?.place));

  const latitudes = roleOf(coordinates[y]) === 'y' ? valuesOf(coordinates[y]) : [];
  if (latitudes[0] < latitudes[size.height - 1]) {
    for (const frame of frames) flipRows(frame, size.width);
    notes.push(NORTH_UP_NOTE);
  }
  const chosenNames = chosen.map((field) => field.variable.name);
  const noun = along ? NOUNS[along.name] : 'Band';
  const stack: Stack = {
    ...size,
    frames,
    names: along
      ? (labelsOf(coordinates[along.place]) ?? numbered(noun, along.length))
      : chosenNames,
    noun,
    joined: false,
    format,
    unit: asBands ? undefined : textOf(variable, 'units') || undefined,
    notes: [...notes, ...plan.notes],
  };
  const taken = { ...plan.held, variables: chosenNames };
  return { stack, contents: { variables, axes, choice: taken } };
}

/** The variables that are grids, less those that only describe another's grid. */
function fieldsOf(all: Variable[]): Field[] {
  const auxiliary = all.flatMap((variable) =>
    ['coordinates', 'bounds', 'climatology'].flatMap((key) => textOf(variable, key).split(/\s+/)),
  );
  const fields = all.flatMap((variable): Field[] => {
    const coordinates = coordinatesOf(variable, all);
    if (auxiliary.includes(variable.name) || coordinates.some(({ length }) => length === 0))
      return [];
    const roles = coordinates.map(roleOf);
    const spatial = [...roles.keys()].filter((i) => roles[i] !== 'time' && roles[i] !== 'channel');
    const isNamed = roles.includes('y') && roles.includes('x');
    const [y, x] = isNamed ? [roles.indexOf('y'), roles.indexOf('x')] : spatial.slice(-2);
    if (x === undefined) return [];
    const others = [...roles.keys()].filter((i) => i !== y && i !== x && coordinates[i].length > 1);
    const unused = new Set<AxisName>(['frame', 'slice', 'channel', 'time']);
    const axes = others.map((place) => {
      const role = roles[place] as AxisName;
      const name = unused.has(role) ? role : ([...unused][0] ?? 'frame');
      unused.delete(name);
      return { name, length: coordinates[place].length, place };
    });
    return [{ variable, coordinates, y, x, axes }];
  });
  if (fields.length > 0) return fields;
  throw new InputError('It has no variable with rows and columns. Save the data on a grid.');
}

/** Unasked: the first of the largest variables; if they have one frame each, all of them as bands. */
function choose(
  fields: Field[],
  wanted: string[] | undefined,
  isPart: boolean,
): { chosen: Field[]; notes: string[] } {
  const namesOf = (some: Field[]): string[] => some.map(({ variable }) => variable.name);
  const shapeOf = ({ coordinates }: Field): string =>
    coordinates.map(({ name, length }) => [name, length]).join();
  if (wanted) {
    const chosen = wanted.map((name) => {
      const field = fields.find(({ variable }) => variable.name === name);
      if (field) return field;
      const known = list(namesOf(fields).map(quote));
      throw new InputError(
        `It has no grid named ${quote(name)}. Choose among ${known} (--variable).`,
      );
    });
    if (new Set(chosen.map(shapeOf)).size === 1) return { chosen, notes: [] };
    throw new InputError(
      `The ${named('variable', wanted)} differ in shape. Choose one (--variable).`,
    );
  }
  const cellsOf = ({ coordinates }: Field): number =>
    coordinates.reduce((cells, { length }) => cells * length, 1);
  const [largest] = fields.toSorted((a, b) => cellsOf(b) - cellsOf(a));
  const alike = fields.filter((field) => shapeOf(field) === shapeOf(largest));
  if (alike.length === 1) return { chosen: alike, notes: [] };
  if (largest.axes.length === 0 && !isPart) {
    const assumption = `The ${named('variable', namesOf(alike))} have one frame each, and were read as bands, each in its own unit`;
    return { chosen: alike, notes: [guessed(assumption, 'choose among them', '--variable')] };
  }
  const assumption = `Of the ${named('variable', namesOf(alike))}, the first was read`;
  return { chosen: [largest], notes: [guessed(assumption, 'choose another', '--variable')] };
}

function readFrames(field: Field, spans: Span[], along: number | undefined): NumericArray[] {
  const { variable, coordinates, y, x } = field;
  const [width, height] = [coordinates[x].length, coordinates[y].length];
  const count = along === undefined ? 1 : coordinates[along].length;
  const batch = Math.ceil(BATCH_CELLS / (width * height));
  const isPacked = ['scale_factor', 'add_offset'].some((key) => numbersOf(variable, key).length);
  const frames: NumericArray[] = [];
  for (let first = 0; first < count; first += batch) {
    const end = Math.min(count, first + batch);
    const own = along === undefined ? spans : spans.with(along, [first, end]);
    const stored = variable.read(own);
    const unpack = unpackerOf(variable, stored);
    const strideOf = (place = own.length): number =>
      own.slice(place + 1).reduce((stride, [from, to]) => stride * (to - from), 1);
    const [down, across] = [strideOf(y), strideOf(x)];
    const isNarrow = stored.BYTES_PER_ELEMENT <= 2 || stored instanceof Float32Array;
    const Floats = isNarrow && !(isPacked && count <= batch) ? Float32Array : Float64Array;
    for (let step = 0; step < end - first; step++) {
      const frame = new Floats(width * height);
      for (let row = 0, to = 0, start = step * strideOf(along); row < height; row++) {
        for (let column = 0; column < width; column++) {
          frame[to++] = unpack(stored[start + row * down + column * across]);
        }
      }
      frames.push(frame);
    }
  }
  return frames;
}
