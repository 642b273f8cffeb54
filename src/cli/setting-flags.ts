import { Option } from 'commander';
import { appliesTo, SETTING_NAMES, SETTINGS, type SettingName } from '../fpca/settings.ts';
import type { Settings } from '../fpca/types.ts';
import { decimal, wholeNumber, wordOr } from './parse.ts';

const FLAGGED = SETTING_NAMES.filter((name) => SETTINGS[name].flag);

function settingOption(name: SettingName): Option {
  const { flag, numbers, words = {}, default: usual } = SETTINGS[name];
  const long = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const help = usual === undefined ? flag?.help : `${flag?.help} (default: ${usual})`;
  const option = new Option(`--${long} <${flag?.value}>`, help);
  const choices = Object.keys(words);
  if (!numbers) return option.choices(choices);
  const parse = numbers.whole ? wholeNumber(numbers.min ?? 0, numbers.max) : decimal;
  return option.argParser<string | number>(choices.length > 0 ? wordOr(choices, parse) : parse);
}

export const SETTING_OPTIONS = FLAGGED.map(settingOption);

/** The options of the settings that mean nothing to a kind of input. */
export function settingOptionsUnusedBy(kind: 'image' | 'table'): Option[] {
  return SETTING_OPTIONS.filter((_, at) => !appliesTo(FLAGGED[at], kind));
}

/** Only the settings that were given, so that those of a project file can stand for the rest. */
export function settingsOf(flags: Settings): Settings {
  return Object.fromEntries(
    FLAGGED.flatMap((name) => (name in flags ? [[name, flags[name]]] : [])),
  );
}
