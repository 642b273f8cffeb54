import type { ReactNode } from 'react';
import { Field, type FieldProps } from './Field.tsx';

export interface Choice<Value> {
  value: Value;
  label: string;
}

export interface ChoiceProps<Value> extends FieldProps {
  value: Value;
  options: readonly Choice<Value>[];
  onChange: (value: Value) => void;
}

export function Select<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const { value, options, onChange, ...field } = props;
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          value={value}
          onChange={(event) => onChange(options[event.target.selectedIndex].value)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
