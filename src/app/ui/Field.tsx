import { useId, type ReactNode } from 'react';

export interface FieldProps {
  label: string;
  /** An explanation in plain words, under the control. */
  hint?: string;
  disabled?: boolean;
}

interface Props extends FieldProps {
  /** Makes the control, given the attributes that tie it to its label and hint. */
  children: (control: { id: string; 'aria-describedby'?: string; disabled?: boolean }) => ReactNode;
}

export function Field({ label, hint, disabled, children }: Props): ReactNode {
  const id = useId();
  const hintId = hint && `${id}-hint`;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="field-control">{children({ id, 'aria-describedby': hintId, disabled })}</div>
      {hint && (
        <p id={hintId} className="hint">
          {hint}
        </p>
      )}
    </div>
  );
}
