import type { ReactNode } from 'react';
import { Field, type FieldProps } from './Field.tsx';
import { NumberInput } from './NumberField.tsx';

interface Props extends FieldProps {
  value: number;
  min: number;
  max: number;
  step?: number;
  onChange: (value: number) => void;
}

/** A slider, with its value in a box that can be typed in. */
export function Slider({ value, min, max, step = 1, onChange, ...field }: Props): ReactNode {
  const range = { value, min, max, step };
  return (
    <Field {...field}>
      {(control) => (
        <>
          <input
            {...control}
            {...range}
            type="range"
            onChange={(event) => onChange(event.target.valueAsNumber)}
          />
          <NumberInput
            {...range}
            aria-label={`${field.label} value`}
            disabled={field.disabled}
            onChange={onChange}
          />
        </>
      )}
    </Field>
  );
}
