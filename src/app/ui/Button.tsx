import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

export interface ButtonProps extends Omit<ComponentProps<'button'>, 'children'> {
  label: string;
  icon?: LucideIcon;
  /** Shows the icon alone; the label becomes its tooltip. */
  iconOnly?: boolean;
  variant?: 'default' | 'primary' | 'quiet';
  shortcut?: string;
}

export function Button(props: ButtonProps): ReactNode {
  const { label, icon: Icon, iconOnly, variant, shortcut, ...rest } = props;
  const tip = shortcut ? `${label} (${shortcut})` : iconOnly ? label : undefined;
  return (
    <button
      type="button"
      className="button"
      data-variant={variant ?? (iconOnly ? 'quiet' : 'default')}
      data-icon-only={iconOnly || undefined}
      aria-label={label}
      title={tip}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {!iconOnly && <span>{label}</span>}
    </button>
  );
}
