import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)([-.].*)?$/i;

/** Shared by the builds of the page and of its workers. Vite's own list leaves the workers out. */
const bundled = new Set<string>();

export const notePackages = (): Plugin => ({
  name: 'note-packages',
  renderChunk(_code, { moduleIds }) {
    for (const id of moduleIds) {
      const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
      if (folder) bundled.add(folder);
    }
  },
});

/** Puts the licence of every package that the app holds into licences.txt, beside it. */
export const listLicences = (): Plugin => ({
  ...notePackages(),
  generateBundle() {
    const source = [...bundled]
      .sort()
      .map(licenceOf)
      .join(`\n\n${'='.repeat(80)}\n\n`);
    this.emitFile({ type: 'asset', fileName: 'licences.txt', source });
  },
});

function licenceOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  // A codec's package keeps the licence of its compiled library one folder down.
  const texts = ['.', 'codec']
    .filter((part) => existsSync(join(folder, part)))
    .flatMap((part) => readdirSync(join(folder, part)).map((file) => join(part, file)))
    .filter((path) => LICENCE_FILE.test(basename(path)))
    .map(read);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
