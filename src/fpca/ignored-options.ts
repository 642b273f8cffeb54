import { appliesTo, SETTING_NAMES, type SettingName } from './settings.ts';
import type { FitOptions, FitWarning } from './types.ts';

const OPTIONS = [...SETTING_NAMES, 'signal', 'onProgress'];
const DATA_FIELDS = ['rows', 'columns', 'values', 'region', 'weights', 'offsets', 'trials'];
/** What other libraries call the fields of the data. */
const SYNONYMS = new Map([
  ['mask', 'region'],
  ['exposure', 'offsets'],
]);

/** Names whatever a caller without a type checker gave to `fit`, and `fit` did not use. */
export function ignoredOptions(data: object, options: unknown): FitWarning[] {
  const fields = Array.isArray(data) ? [] : givenNames(data);
  const messages = [...fields.map(aboutField), ...aboutOptions(options)];
  return messages.flatMap((message) => (message ? [{ kind: 'ignored', message }] : []));
}

function aboutOptions(options: unknown): (string | undefined)[] {
  if (typeof options === 'object' && options !== null && !Array.isArray(options)) {
    return givenNames(options).map((name) => aboutOption(name, options));
  }
  return [
    `The second argument, ${String(options)}, was ignored. ` +
      "Options go in an object, such as { family: 'poisson', rank: 2 }.",
  ];
}

function aboutOption(name: string, { kind = 'table' }: FitOptions): string | undefined {
  const ignored = `The option ${name} was ignored`;
  if (name === 'components') return `${ignored}: a model holds the exact factors.`;
  if (SETTING_NAMES.includes(name as SettingName)) {
    if (appliesTo(name as SettingName, kind)) return undefined;
    return `${ignored}, as it does not apply to the kind '${kind}'.`;
  }
  if (OPTIONS.includes(name)) return undefined;
  const field = likeliest(name, DATA_FIELDS);
  if (field) return `${ignored}. Give it with the data: { rows, columns, values, ${field} }.`;
  const option = likeliest(name, OPTIONS);
  return `${ignored}, as there is no such option.${option ? ` Did you mean ${option}?` : ''}`;
}

/** Data may carry fields of the caller's own, such as labels, so only likely mistakes are named. */
function aboutField(name: string): string | undefined {
  if (DATA_FIELDS.includes(name)) return undefined;
  const ignored = `The data's field ${name} was ignored`;
  const field = likeliest(name, DATA_FIELDS);
  if (field) return `${ignored}. Did you mean ${field}?`;
  const option = likeliest(name, OPTIONS);
  return option && `${ignored}. Give ${option} among the options, in the second argument.`;
}

function givenNames(object: object): string[] {
  return Object.entries(object).flatMap(([name, value]) => (value === undefined ? [] : [name]));
}

/** The name that differs at most in case, in separators, and by a letter on either side. */
function likeliest(typed: string, names: string[]): string | undefined {
  const forms = (name: string): string[] => {
    const plain = name.toLowerCase().replace(/[-_.]/g, '');
    return [plain, ...Array.from(plain, (_, at) => plain.slice(0, at) + plain.slice(at + 1))];
  };
  const typedForms = forms(SYNONYMS.get(typed) ?? typed);
  return names.find((name) => forms(name).some((form) => typedForms.includes(form)));
}
