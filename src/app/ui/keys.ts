import { matchKeyBindingPress, parseKeybinding } from 'tinykeys';

export const onApple = (): boolean => /Mac|iPhone|iPad/.test(navigator.platform);

const OPTIONAL_MODIFIER = /\[(\w+)\]\+/g;

export const ARROWS = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] };

const KEY_NAMES: Record<string, string> = {
  Escape: 'Esc',
  BracketLeft: '[',
  BracketRight: ']',
  Equal: '+',
  Minus: '−',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
};

/** The keys of a binding as they are printed on a keyboard, less the optional ones. */
export function keyCaps(binding: string): string[] {
  return binding
    .replace(OPTIONAL_MODIFIER, '')
    .split(/\b\+/)
    .map((key) => (key === '$mod' ? (onApple() ? '⌘' : 'Ctrl') : key))
    .map((key) => KEY_NAMES[key] ?? key.replace(/^(Key|Digit)/, ''))
    .map((key) => (key.length === 1 ? key.toUpperCase() : key));
}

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
export function matchesKey(binding: string, event: KeyboardEvent): boolean {
  const asHeld = binding.replace(OPTIONAL_MODIFIER, (_, modifier: string) =>
    event.getModifierState(modifier) ? `${modifier}+` : '',
  );
  return matchKeyBindingPress(event, parseKeybinding(asHeld)[0]);
}
