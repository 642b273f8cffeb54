import { SunMoon } from 'lucide-react';
import type { Command } from '../editor/command.ts';
import { remembered } from '../state/remembered.ts';

const chosen = remembered('localStorage', 'theme');

export function restoreTheme(): void {
  document.documentElement.dataset.theme = chosen.get() ?? 'system';
}

/** Goes back and forth between the system's theme and the other one. */
function switchTheme(): void {
  const { dataset } = document.documentElement;
  const other = matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark';
  dataset.theme = dataset.theme === other ? 'system' : other;
  chosen.set(dataset.theme);
}

export const themeCommand: Command = {
  label: 'Light or dark theme',
  group: 'View',
  icon: SunMoon,
  run: switchTheme,
};
