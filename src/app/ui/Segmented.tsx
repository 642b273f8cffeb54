import { useId, type ReactNode } from 'react';
import type { ChoiceProps } from './Select.tsx';

/** A few choices side by side. The label is for screen readers only. */
export function Segmented<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={props.label}>
      {props.options.map(({ value, label }) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            disabled={props.disabled}
            onChange={() => props.onChange(value)}
          />
          {label}
        </label>
      ))}
    </div>
  );
}
