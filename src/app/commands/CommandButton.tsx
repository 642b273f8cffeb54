import type { ReactNode } from 'react';
import { Button, type ButtonProps } from '../ui/Button.tsx';
import { attempt } from '../ui/notices.ts';
import type { Command } from './command.ts';
import { keyCaps } from './keys.ts';
import { useWatched } from './watched.ts';

type Props = { command: Command } & Omit<ButtonProps, 'label'>;

export function CommandButton({ command, ...props }: Props): ReactNode {
  const visible = useWatched(command.visible);
  const enabled = useWatched(command.enabled);
  const active = useWatched(command.active);
  if (visible === false) return null;
  return (
    <Button
      label={command.label}
      icon={command.icon}
      shortcut={command.keys?.[0] && keyCaps(command.keys[0]).join('+')}
      disabled={enabled === false}
      aria-pressed={active}
      onClick={() => attempt(command.run)}
      {...props}
    />
  );
}
