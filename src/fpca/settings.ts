import { InputError } from './errors.ts';
import { FAMILY_LABELS, familyByName } from './families/index.ts';

export interface NumberRange {
  whole?: boolean;
  min?: number;
  max?: number;
  /** Whether `min` and `max` themselves are refused. */
  exclusive?: boolean;
}

/** The setting's place in the app's form. */
export interface SettingField {
  /** `rank` is the choice of how the rank is found, with its slider. */
  section: 'rank' | 'model' | 'advanced';
  /** A `number` that is left empty has the default; its other words are offered beside it. */
  control: 'rank' | 'choice' | 'number';
  label: string;
  hint?: string;
  /** Where the form stops short of the valid range. */
  max?: number;
  /** The value that a fit took while the setting was left alone. */
  automatic?: (fit: FittedValues) => number | null;
  /** Whether it counts only while BIC or AIC chooses the rank. */
  needsPenalisedRank?: boolean;
}

interface FittedValues {
  tether: number;
  referenceRank: number | null;
  dispersion: number;
  cells: number;
  criterion: string | null;
}

export interface Setting {
  /** What messages call it. */
  noun: string;
  /** The words that it takes, each with its label. */
  words?: Record<string, string>;
  /** The numbers that it takes. */
  numbers?: NumberRange;
  /** How a refusal describes the valid values, if not as `words` and `numbers` give them. */
  expected?: string;
  default?: string | number;
  appliesTo?: 'image' | 'table' | 'stack';
  /** Whether it chooses the rank, so that it rules out a fixed rank and the other targets. */
  isTarget?: boolean;
  /** Whether the kind of input decides it, so that a project does not store it. */
  isImplied?: boolean;
  /** The flag is its name in lower case, with hyphens. */
  flag?: { value: string; help: string };
  field?: SettingField;
}

const FROM_ONE = { whole: true, min: 1 };

/** Every setting. The types, the validation, the flags, the form and the stored form follow. */
const TABLE = {
  /** A fixed rank, or the criterion that chooses it. Default: `bic`. */
  rank: {
    noun: 'rank',
    words: { bic: 'Automatic, by BIC', aic: 'Automatic, by AIC', cv: 'Cross-validation' },
    numbers: FROM_ONE,
    default: 'bic',
    flag: { value: 'n|bic|aic|cv', help: 'a fixed rank, or what chooses it' },
    field: { section: 'rank', control: 'rank', label: 'Choose rank' },
  },
  /** For images: takes the lowest rank whose PSNR reaches this many decibels. */
  targetPsnr: {
    noun: 'target PSNR',
    numbers: { min: 0, exclusive: true },
    appliesTo: 'image',
    isTarget: true,
    flag: { value: 'decibels', help: 'the lowest rank that reaches this PSNR, for an image' },
    field: {
      section: 'rank',
      control: 'number',
      label: 'Target PSNR',
      hint: 'In decibels. At 30 the difference is slight, and at 40 it is hard to see.',
    },
  },
  /** Takes the lowest rank that explains this share, between 0 and 1, of the deviance. */
  targetExplained: {
    noun: 'target share explained',
    numbers: { min: 0, max: 1, exclusive: true },
    isTarget: true,
    flag: { value: 'share', help: 'the lowest rank that explains this share, such as 0.95' },
    field: {
      section: 'rank',
      control: 'number',
      label: 'Target share explained',
      hint: 'Between 0 and 1: 0.95 leaves 5% of the variation unexplained.',
    },
  },
  /** Default: `normal`. */
  family: {
    noun: 'family',
    words: FAMILY_LABELS,
    default: 'normal',
    flag: { value: 'name', help: 'the distribution of the values' },
    field: { section: 'model', control: 'choice', label: 'Family' },
  },
  /**
   * `covariance` adds an intercept per column; `correlation` also evens out the columns' spread.
   * Default: `simple`.
   */
  model: {
    noun: 'model',
    words: {
      simple: 'Simple (not centred)',
      covariance: 'Covariance (centred)',
      correlation: 'Correlation (scaled)',
    },
    default: 'simple',
    flag: { value: 'name', help: 'how columns are treated' },
    field: { section: 'model', control: 'choice', label: 'Model' },
  },
  /** For a table's scores and loadings: the fit's own factors (default), or those of bounded means. */
  components: {
    noun: 'components setting',
    words: { exact: 'Exact factors of the fit', bounded: 'Bounded, so zeros cannot lead' },
    default: 'exact',
    appliesTo: 'table',
    flag: {
      value: 'exact|bounded',
      help: 'for counts and yes-or-no tables: bounded keeps zeros from leading the components',
    },
    field: {
      section: 'advanced',
      control: 'choice',
      label: 'Components',
      hint: 'On a log or logit scale, a few zeros can take over the exact factors. This changes the scores and loadings, never the fitted values.',
    },
  },
  /** For colour images: one rank for all channels (default), one for each, or one for each principal colour. */
  colour: {
    noun: 'colour setting',
    words: {
      shared: 'One rank for all',
      separate: 'A rank for each',
      decorrelated: 'Principal colours',
    },
    default: 'shared',
    appliesTo: 'image',
    flag: {
      value: 'how',
      help: 'one rank for all channels, one for each, or one for each principal colour',
    },
    field: { section: 'model', control: 'choice', label: 'Colour' },
  },
  /** For an image's named regions: one fit for all (default), or one for each. */
  regions: {
    noun: 'regions setting',
    words: { together: 'One fit for all', apart: 'A fit for each' },
    default: 'together',
    appliesTo: 'image',
    flag: {
      value: 'how',
      help: "fit the named regions or a mask's labels together, or each apart",
    },
  },
  /** For a stack, whose mean is taken off. Default: `frame` for one file, `pixel` for several. */
  centre: {
    noun: 'centre',
    words: { frame: 'Each frame’s mean', pixel: 'The mean image' },
    appliesTo: 'stack',
  },
  /** The weight, from 0 to 1, of cells outside the region. 0 is the paper's estimator. Default: `auto`. */
  tether: {
    noun: 'tether',
    words: { auto: 'Automatic' },
    numbers: { min: 0, max: 1 },
    expected: 'auto, or a number from 0 to 1',
    default: 'auto',
    flag: { value: 'auto|number', help: 'the weight, from 0 to 1, of cells outside the region' },
    field: {
      section: 'advanced',
      control: 'number',
      label: 'Tether',
      hint: "How firmly the model is held to plausible values outside the region, from 0 to 1. At 0 the fit is the paper's, and may run wild out there.",
      automatic: (fit) => fit.tether,
    },
  },
  /** The highest rank that a criterion tries. Default: 128. */
  maxRank: {
    noun: 'highest rank',
    numbers: FROM_ONE,
    default: 128,
    flag: { value: 'n', help: 'the highest rank to try' },
    field: {
      section: 'advanced',
      control: 'number',
      label: 'Highest rank',
      hint: 'The search for a rank, and the slider, stop here.',
    },
  },
  /**
   * The rank whose fit gives the dispersion. `search`, a table's default, takes the first from 6
   * that is twice BIC's choice. By default an image's dispersion comes from small tiles.
   */
  referenceRank: {
    noun: 'reference rank',
    words: { search: 'Search for the reference rank' },
    numbers: FROM_ONE,
    flag: { value: 'n|search', help: 'the rank that gives the dispersion, or a search for it' },
    field: {
      section: 'advanced',
      control: 'number',
      label: 'Reference rank',
      hint: 'BIC and AIC take what this rank leaves unexplained to be noise. A higher one tends to choose more components.',
      automatic: (fit) => fit.referenceRank,
      needsPenalisedRank: true,
    },
  },
  /** The dispersion for BIC and AIC, in place of the reference rank's. */
  dispersion: {
    noun: 'dispersion',
    numbers: { min: 0, exclusive: true },
    expected: 'above 0',
    flag: { value: 'number', help: "the dispersion, in place of the reference rank's" },
    field: {
      section: 'advanced',
      control: 'number',
      label: 'Dispersion',
      hint: 'The variance of the noise, if you know it. It takes the place of the reference rank.',
      automatic: (fit) => fit.dispersion,
      needsPenalisedRank: true,
    },
  },
  /** The price of a degree of freedom, in place of BIC's log(cells) or AIC's 2. */
  penalty: {
    noun: 'penalty',
    numbers: { min: 0 },
    flag: { value: 'number', help: "the price of a degree of freedom, in place of BIC's" },
    field: {
      section: 'advanced',
      control: 'number',
      label: 'Penalty',
      hint: 'What each stored number must earn. A higher penalty chooses fewer components.',
      automatic: (fit) => (fit.criterion === 'aic' ? 2 : Math.log(fit.cells)),
      needsPenalisedRank: true,
    },
  },
  /** Random starts to try besides the leading subspace; the best fit is kept. Default: 0. */
  starts: {
    noun: 'number of starts',
    numbers: { whole: true, min: 0 },
    default: 0,
    flag: { value: 'n', help: 'extra random starts' },
    field: {
      section: 'advanced',
      control: 'number',
      label: 'Extra starts',
      hint: 'Also fits from this many random starts, and keeps the best. Each takes as long again.',
      max: 100,
    },
  },
  /** Seeds the random starts and the splits of cross-validation. Default: 1. */
  seed: {
    noun: 'seed',
    numbers: { whole: true },
    default: 1,
    flag: { value: 'n', help: 'seeds the starts and cross-validation' },
    field: {
      section: 'advanced',
      control: 'number',
      label: 'Seed',
      hint: 'Decides the random starts and the splits of cross-validation.',
    },
  },
  /** Cells outside the region are tethered to a smooth fill (`image`) or the mean (`table`, default). */
  kind: {
    noun: 'kind',
    words: { table: 'Table', image: 'Image' },
    default: 'table',
    isImplied: true,
  },
} satisfies Record<string, Setting>;

type Table = typeof TABLE;
export type SettingName = keyof Table;

type WordOf<Entry> = Entry extends { words: infer Words } ? keyof Words : never;
type ValueOf<Entry> = Entry extends { numbers: object } ? number | WordOf<Entry> : WordOf<Entry>;

/** Everything that, with the data, decides the result. */
export type Settings = { [Name in keyof Table]?: ValueOf<Table[Name]> };

type Defaulted = {
  [Name in SettingName]: Table[Name] extends { default: unknown } ? Name : never;
}[SettingName];
export type ResolvedSettings = Settings & Required<Pick<Settings, Defaulted>>;

export const SETTINGS: Record<SettingName, Setting> = TABLE;
export const SETTING_NAMES = Object.keys(TABLE) as SettingName[];
const TARGETS = SETTING_NAMES.filter((name) => SETTINGS[name].isTarget);

/** Fills in the defaults, drops what is no setting, and refuses a value that cannot be meant. */
export function resolveSettings(settings: Settings): ResolvedSettings {
  const resolved: Record<string, unknown> = {};
  for (const name of SETTING_NAMES) {
    const setting = SETTINGS[name];
    const value = settings[name] === undefined ? setting.default : settings[name];
    if (value === undefined) continue;
    if (!accepts(setting, value)) {
      throw new InputError(
        `The ${setting.noun} must be ${describeValues(setting)}, not ${String(value)}.`,
      );
    }
    resolved[name] = value;
  }
  const choosers = TARGETS.filter((name) => name in resolved).map((name) => SETTINGS[name].noun);
  if (typeof settings.rank === 'number') choosers.unshift('fixed rank');
  if (choosers.length > 1) {
    throw new InputError(
      `The ${choosers.join(' and the ')} each decide the rank. Give only one of them.`,
    );
  }
  return resolved as ResolvedSettings;
}

/** A new way to choose the rank replaces the old one, which it would otherwise contradict. */
export function withChanges(settings: Settings, changes: Settings): Settings {
  const choosers: SettingName[] = ['rank', ...TARGETS];
  const replaced = choosers.some((name) => changes[name] !== undefined) ? choosers : [];
  const kept = Object.entries(settings).filter(([name]) => !replaced.includes(name as SettingName));
  return { ...Object.fromEntries(kept), ...changes };
}

export function hasTarget(settings: Settings): boolean {
  return TARGETS.some((name) => settings[name] !== undefined);
}

export function appliesTo(name: SettingName, kind: 'image' | 'table'): boolean {
  return (SETTINGS[name].appliesTo ?? kind) === kind;
}

/** The correlation model's column weights change the scale, so there it is always estimated. */
export function hasUnitDispersion({ family = 'normal', model }: Settings): boolean {
  return familyByName(family).fixedDispersion && model !== 'correlation';
}

/** Where the dispersion comes from, unless from an image's tiles. */
export function dispersionSourceOf(
  settings: Settings,
  referenceRank: number | null,
): 'reference' | 'given' | 'family' {
  if (referenceRank !== null && settings.dispersion !== undefined) return 'given';
  return hasUnitDispersion(settings) ? 'family' : 'reference';
}

function accepts({ words = {}, numbers }: Setting, value: unknown): boolean {
  if (typeof value === 'string') return Object.hasOwn(words, value);
  if (typeof value !== 'number' || !numbers) return false;
  const { whole, min = -Infinity, max = Infinity, exclusive } = numbers;
  const isInRange = exclusive ? value > min && value < max : value >= min && value <= max;
  return isInRange && (whole ? Number.isSafeInteger(value) : Number.isFinite(value));
}

function describeValues({ words = {}, numbers, expected }: Setting): string {
  const listed = Object.keys(words)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
  return expected ?? [numbers && describeRange(numbers), listed].filter(Boolean).join(', or ');
}

function describeRange({ whole, min, max, exclusive }: NumberRange): string {
  const bounds = [
    min !== undefined && `${exclusive ? 'above' : 'from'} ${min}`,
    max !== undefined && `${exclusive ? 'and below' : 'to'} ${max}`,
  ];
  return [whole ? 'a whole number' : 'a number', ...bounds].filter(Boolean).join(' ');
}
