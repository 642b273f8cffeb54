import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** By package manager, the command that installs the system's own Chromium. */
const SYSTEM_INSTALLS = {
  'apt-get': 'apt-get update && apt-get install -y --no-install-recommends chromium',
  dnf: 'dnf install -y chromium',
  zypper: 'zypper --non-interactive install chromium',
  pacman: 'pacman -S --noconfirm chromium',
  apk: 'apk add chromium',
};

export function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function installedChromium(): string | undefined {
  const elsewhere = [...USUAL_PLACES, chromium.executablePath()];
  return process.env.FPCA_CHROMIUM || (onPath(NAMES) ?? elsewhere.find(existsSync));
}

/**
 * The browser named by FPCA_CHROMIUM, else an installed one, else Playwright's download, else the
 * system's package. With none to be had, it prints the command to run and ends the process.
 */
export function findChromium(): string {
  const found = installedChromium() ?? download() ?? installSystemPackage();
  if (found) return found;
  const install = systemInstall();
  console.error(
    install
      ? `The browser tests need Chromium. Install it with:\n\n  sudo sh -c '${install}'\n`
      : 'The browser tests need Chromium or Chrome. Install one, or name it in FPCA_CHROMIUM.',
  );
  process.exit(1);
}

/** Prefers the build without the browser's own interface, which opens pages much faster. */
export function findLightChromium(): string {
  return process.env.FPCA_CHROMIUM || (onPath(['chromium-headless-shell']) ?? findChromium());
}

function download(): string | undefined {
  console.error("No Chromium is installed. Downloading Playwright's.");
  // Its output is hidden, since a failed download prints a stack trace for every mirror.
  spawnSync('npx playwright install --no-shell chromium', { shell: true, timeout: 600_000 });
  const found = installedChromium();
  if (!found) console.error('That download failed.');
  return found;
}

function systemInstall(): string | undefined {
  return Object.entries(SYSTEM_INSTALLS).find(([manager]) => onPath([manager]))?.[1];
}

function installSystemPackage(): string | undefined {
  const install = systemInstall();
  const isRoot = process.getuid?.() === 0;
  if (!install || !(isRoot || spawnSync('sudo', ['-n', 'true']).status === 0)) return undefined;
  console.error(`Installing the system's Chromium package: ${install}`);
  const script = `export DEBIAN_FRONTEND=noninteractive; ${install}`;
  const [program, ...words] = [...(isRoot ? [] : ['sudo', '-n']), 'sh', '-c', script];
  spawnSync(program, words, { stdio: ['ignore', 'ignore', 'inherit'] });
  return installedChromium();
}
