import type { ReactNode } from 'react';
import { Button, type ButtonProps } from '../ui/Button.tsx';
import { keyCaps } from '../ui/keys.ts';
import type { Command } from './command.ts';
import { useDerived, useEditor } from './hooks.ts';

type Props = { command: Command } & Omit<ButtonProps, 'label'>;

export function CommandButton({ command, ...props }: Props): ReactNode {
  const editor = useEditor();
  const visible = useDerived(() => command.visible?.(editor));
  const enabled = useDerived(() => command.enabled?.(editor));
  const active = useDerived(() => command.active?.(editor));
  if (visible === false) return null;
  return (
    <Button
      label={command.label}
      icon={command.icon}
      shortcut={command.keys?.[0] && keyCaps(command.keys[0]).join('+')}
      disabled={enabled === false}
      aria-pressed={active}
      onClick={() => editor.messages.attempt(() => command.run(editor))}
      {...props}
    />
  );
}
