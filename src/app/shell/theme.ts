import { SunMoon } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { remembered } from '../storage/remembered.ts';

const chosen = remembered('localStorage', 'theme');
const { dataset } = document.documentElement;

export function restoreTheme(): void {
  dataset.theme = chosen.get() ?? 'system';
}

/** Goes back and forth between the system's theme and the other one. */
function switchTheme(): void {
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
