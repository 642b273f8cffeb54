import type { ReactNode } from 'react';
import type { FieldProps } from './Field.tsx';
import { Select, type Choice } from './Select.tsx';

interface Props<Value> extends FieldProps {
  value: Value | undefined;
  /** What choosing nothing is called. Without it, something must be chosen. */
  none?: string;
  options: readonly (Value | Choice<Value>)[];
  onChange: (value: Value | undefined) => void;
}

/** A choice that may be left open. A value that is no longer on offer stays in sight. */
export function OptionalSelect<Value extends string>(props: Props<Value>): ReactNode {
  const { value, none, options, onChange, ...field } = props;
  const choices = options.map((option) =>
    typeof option === 'string' ? { value: option, label: option } : option,
  );
  if (value && !choices.some((choice) => choice.value === value)) {
    choices.push({ value, label: value });
  }
  return (
    <Select<Value | ''>
      {...field}
      value={value ?? ''}
      options={[
        ...(none ? [{ value: '' as const, label: none }] : []),
        ...choices.filter((choice) => choice.value),
      ]}
      onChange={(chosen) => onChange(chosen || undefined)}
    />
  );
}
