const onApple = /Mac|iPhone|iPad/.test(navigator.platform);

export const OPTIONAL_MODIFIER = /\[(\w+)\]\+/g;

export const ARROWS = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] };

const KEY_NAMES: Record<string, string> = {
  $mod: onApple ? '⌘' : 'Ctrl',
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
    .map((key) => KEY_NAMES[key] ?? key.replace(/^(Key|Digit)/, ''))
    .map((key) => (key.length === 1 ? key.toUpperCase() : key));
}
