import { matchKeyBindingPress, parseKeybinding } from 'tinykeys';
import { attempt } from '../ui/notices.ts';
import type { Command } from './command.ts';
import { OPTIONAL_MODIFIER } from './keys.ts';
import { allCommands } from './list.ts';

const TEXT_FIELDS = 'textarea, input:not([type=range], [type=checkbox], [type=radio])';

export function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.matches(TEXT_FIELDS);
}

/** Whether the key belongs to a dialog or to the focused control, and not to a shortcut. */
export function isSpokenFor(event: KeyboardEvent): boolean {
  if (isTyping(event) || document.querySelector('dialog[open]')) return true;
  const focused = (selector: string): boolean =>
    event.target instanceof Element && event.target.matches(selector);
  if (event.ctrlKey || event.metaKey) return false;
  if (focused('select')) return true;
  if (event.key === 'Enter' || event.key === ' ') return focused('button, summary, a, input');
  return event.key.startsWith('Arrow') && focused('input, [role=slider]');
}

/** A modifier in brackets may be held or not, which this version of tinykeys cannot say. */
function matches(binding: string, event: KeyboardEvent): boolean {
  const asHeld = binding.replace(OPTIONAL_MODIFIER, (_, modifier: string) =>
    event.getModifierState(modifier) ? `${modifier}+` : '',
  );
  return matchKeyBindingPress(event, parseKeybinding(asHeld)[0]);
}

function answers(command: Command, event: KeyboardEvent): boolean {
  const bound = command.keys?.some((binding) => matches(binding, event));
  return Boolean(bound) && command.visible?.() !== false && command.enabled?.() !== false;
}

/** A key runs the first command that is bound to it and can run. */
export function listenForShortcuts(): void {
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || isSpokenFor(event)) return;
    const command = allCommands().find((candidate) => answers(candidate, event));
    if (!command) return;
    event.preventDefault();
    void attempt(command.run);
  });
}
