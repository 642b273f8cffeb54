import type { ReactNode } from 'react';
import {
  appliesTo,
  hasTarget,
  SETTING_NAMES,
  SETTINGS,
  type Setting,
  type SettingField,
  type SettingName,
} from '../../fpca/settings.ts';
import type { Fit, Settings } from '../../fpca/types.ts';
import type { Source } from '../editor/source.ts';
import { Checkbox } from '../ui/Checkbox.tsx';
import { formatValue } from '../ui/format.ts';
import { NumberField } from '../ui/NumberField.tsx';
import { Select, type Choice } from '../ui/Select.tsx';

export function wordsOf<Name extends SettingName>(name: Name): Choice<Settings[Name] & string>[] {
  const words = Object.entries(SETTINGS[name].words ?? {});
  return words.map(([value, label]) => ({ value: value as Settings[Name] & string, label }));
}

/** The settings that belong in one section of the form for a source, or without one for any image. */
export function settingsIn(section: SettingField['section'], source?: Source): SettingName[] {
  const kind = source?.cells ? 'table' : 'image';
  return SETTING_NAMES.filter(
    (name) => SETTINGS[name].field?.section === section && appliesTo(name, kind),
  );
}

interface Props {
  name: SettingName;
  settings: Settings;
  /** Shows what an automatic setting came to. */
  fit?: Fit;
  hint?: string;
  onChange: (changes: Settings) => void;
}

function placeholderOf({ field, default: usual }: Setting, fit?: Fit): string {
  const taken = fit && field?.automatic?.(fit);
  if (typeof taken === 'number') return `Automatic: ${formatValue(taken)}`;
  return typeof usual === 'number' ? String(usual) : 'Automatic';
}

/** The control that the table of settings describes. */
export function SettingControl({ name, settings, fit, hint, onChange }: Props): ReactNode {
  const setting = SETTINGS[name];
  const { field, numbers } = setting;
  if (!field) return null;
  const value = settings[name];
  const set = (value?: string | number): void => onChange({ [name]: value });
  const penalised = ['bic', 'aic'].includes(String(settings.rank ?? 'bic')) && !hasTarget(settings);
  const common = {
    label: field.label,
    hint: hint ?? field.hint,
    disabled: field.needsPenalisedRank && !penalised,
  };
  if (!numbers)
    return (
      <Select
        {...common}
        value={value ?? setting.default ?? ''}
        options={wordsOf(name)}
        onChange={set}
      />
    );
  const words = wordsOf(name).filter((word) => word.value !== setting.default);
  return (
    <>
      <NumberField
        {...common}
        value={typeof value === 'number' ? value : undefined}
        placeholder={placeholderOf(setting, fit)}
        min={numbers.min}
        max={field.max ?? numbers.max}
        step={numbers.whole ? 1 : 'any'}
        onChange={set}
        onClear={set}
      />
      {words.map((word) => (
        <Checkbox
          key={word.value}
          label={word.label}
          disabled={common.disabled}
          checked={value === word.value}
          onChange={(on) => set(on ? word.value : undefined)}
        />
      ))}
    </>
  );
}
