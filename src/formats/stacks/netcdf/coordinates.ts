import type { AxisName } from '../../stack.ts';
import { textOf, unpackerOf, type Variable } from './variable.ts';

/** A dimension, with the variable that labels it if there is one. */
export interface Coordinate {
  name: string;
  length: number;
  variable?: Variable;
}

const ROLES: [role: 'y' | 'x' | AxisName, name: RegExp, attributes: RegExp][] = [
  ['y', /^(y|r?lat(itude)?|northing|south_north)$/i, /^Y$|latitude|y_coordinate|degrees?.?N/i],
  ['x', /^(x|r?lon(g|gitude)?|easting|west_east)$/i, /^X$|longitude|x_coordinate|degrees?.?E/i],
  ['time', /^(t|.*time.*|date|day|month|year)$/i, /^T$|^time$| since /],
  ['channel', /band|channel|wave/i, /wavelength/],
];
const MILLISECONDS: Partial<Record<string, number>> = {
  day: 86_400_000,
  hour: 3_600_000,
  minute: 60_000,
  second: 1000,
};
const TIME_UNITS =
  /^(\w+?)s? since (\d{4})-(\d\d?)-(\d\d?)(?:[ T]+(\d\d?):(\d\d?)(?::([\d.]+))?)? ?(Z|UTC|\+?00?:?00)?$/;
/** Before this year, the standard calendar is Julian. */
const FIRST_GREGORIAN_YEAR = 1583;

export function coordinatesOf({ dimensions }: Variable, all: Variable[]): Coordinate[] {
  return dimensions.map((dimension) => ({
    ...dimension,
    variable: all.find(
      ({ name, dimensions: own }) =>
        name === dimension.name && own.length === 1 && own[0].length === dimension.length,
    ),
  }));
}

export function roleOf({ name, variable }: Coordinate): 'y' | 'x' | AxisName {
  const said = ['axis', 'standard_name', 'units'].map((key) => textOf(variable, key));
  const [role = 'slice'] =
    ROLES.find(([, , pattern]) => said.some((text) => pattern.test(text))) ??
    ROLES.find(([, pattern]) => pattern.test(name.replace(/.*\//, ''))) ??
    [];
  return role;
}

export function valuesOf({ variable, length }: Coordinate): number[] {
  if (!variable) return [];
  const stored = variable.read([[0, length]]);
  return Array.from(stored, unpackerOf(variable, stored));
}

/** Dates where the calendar is the usual one, else values with their unit. Undefined for neither. */
export function labelsOf(coordinate: Coordinate): string[] | undefined {
  const values = valuesOf(coordinate);
  if (values.length === 0 || !values.every(Number.isFinite)) return undefined;
  const units = textOf(coordinate.variable, 'units');
  const [, step = '', ...origin] = TIME_UNITS.exec(units) ?? [];
  const [year, month, day, hour, minute, second] = origin.map((part = '0') => Number(part));
  const isUsual = /^(|standard|(proleptic_)?gregorian)$/i.test(
    textOf(coordinate.variable, 'calendar'),
  );
  const start = Date.UTC(year, month - 1, day, hour, minute, second);
  const dates = values.map((value) => new Date(start + value * (MILLISECONDS[step] ?? NaN)));
  if (!isUsual || year < FIRST_GREGORIAN_YEAR || dates.some((date) => Number.isNaN(+date))) {
    return values.map((value) => `${Number(value.toPrecision(7))} ${units}`.trim());
  }
  const stamps = dates.map((date) => date.toISOString().slice(0, 19).replace('T', ' '));
  const isDaily = stamps.every((stamp) => stamp.endsWith('00:00:00'));
  return isDaily ? stamps.map((stamp) => stamp.slice(0, 10)) : stamps;
}
