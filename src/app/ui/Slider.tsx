import type { CSSProperties, ReactNode } from 'react';
import { Field, type FieldProps } from './Field.tsx';
import { NumberInput } from './NumberField.tsx';

interface Props extends FieldProps {
  value: number;
  min: number;
  max: number;
  /** The highest value that can be typed, where it is more than the slider reaches. */
  typedMax?: number;
  step?: number;
  onChange: (value: number) => void;
}

/** A slider, with its value in a box that can be typed in. */
export function Slider(props: Props): ReactNode {
  const { value, min, max, typedMax = max, step = 1, onChange, ...field } = props;
  const range = { value, min, max, step };
  return (
    <Field {...field}>
      {(control) => (
        <>
          <input
            {...control}
            {...range}
            type="range"
            style={{ '--share': (value - min) / (max - min || 1) } as CSSProperties}
            onChange={(event) => onChange(event.target.valueAsNumber)}
          />
          <NumberInput
            {...range}
            max={typedMax}
            aria-label={`${field.label} value`}
            disabled={field.disabled}
            onChange={onChange}
          />
        </>
      )}
    </Field>
  );
}
