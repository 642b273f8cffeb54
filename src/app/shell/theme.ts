import { SunMoon } from 'lucide-react';
import type { Command } from '../commands/command.ts';

const KEY = 'flexible-pca-theme';
const { dataset } = document.documentElement;

/** A browser may forbid storage. The choice then lasts only as long as the page. */
function withStorage(action: (storage: Storage) => void): void {
  try {
    action(localStorage);
  } catch {
    return;
  }
}

export function restoreTheme(): void {
  withStorage((storage) => (dataset.theme = storage.getItem(KEY) ?? 'system'));
}

/** Goes back and forth between the system's theme and the other one. */
function switchTheme(): void {
  const other = matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark';
  const theme = (dataset.theme = dataset.theme === other ? 'system' : other);
  withStorage((storage) => storage.setItem(KEY, theme));
}

export const themeCommand: Command = {
  label: 'Light or dark theme',
  group: 'View',
  icon: SunMoon,
  run: switchTheme,
};
