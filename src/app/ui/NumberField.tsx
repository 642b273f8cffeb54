import { useState, type ComponentProps, type ReactNode } from 'react';
import { clamp } from '../../region/geometry.ts';
import { Field, type FieldProps } from './Field.tsx';

interface NumberProps {
  value: number | undefined;
  min?: number;
  max?: number;
  /** With the default, 1, what is typed is rounded to a whole number. */
  step?: number | 'any';
  placeholder?: string;
  /** Called on Enter, on leaving the field and on a step, with a value within the bounds. */
  onChange: (value: number) => void;
  /** Called when the field is emptied. Without it, the last value comes back. */
  onClear?: () => void;
}

type InputProps = NumberProps & Omit<ComponentProps<'input'>, keyof NumberProps>;

export function NumberInput(props: InputProps): ReactNode {
  const { value, step = 1, onChange, onClear, ...input } = props;
  const [draft, setDraft] = useState<string | null>(null);

  function commit(text: string | null): void {
    setDraft(null);
    if (text === null) return;
    if (text === '') return value === undefined ? undefined : onClear?.();
    const typed = step === 1 ? Math.round(Number(text)) : Number(text);
    const bounded = clamp(typed, props.min ?? -Infinity, props.max ?? Infinity);
    if (Number.isFinite(bounded) && bounded !== value) onChange(bounded);
  }

  return (
    <input
      {...input}
      type="number"
      step={step}
      value={draft ?? value ?? ''}
      onChange={({ target, nativeEvent }) => {
        const typed = nativeEvent instanceof InputEvent && nativeEvent.inputType;
        (typed ? setDraft : commit)(target.value);
      }}
      onBlur={() => commit(draft)}
      onKeyDown={(event) => event.key === 'Enter' && commit(draft)}
    />
  );
}

export function NumberField(props: NumberProps & FieldProps): ReactNode {
  const { label, hint, disabled, ...input } = props;
  return (
    <Field label={label} hint={hint} disabled={disabled}>
      {(control) => <NumberInput {...control} {...input} />}
    </Field>
  );
}
