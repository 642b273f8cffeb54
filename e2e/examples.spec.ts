import { expect, test } from '@playwright/test';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exampleFolder, hasParallel, hasShell, shell } from './support/shell.ts';

const BLOCK = /(<!-- not run -->\s*)?^```(\w*)\n(.*?)^```/gms;
const CALLS_US = /^[^#\n]*(?<![\w./-])(fpca|parallel)(\s|$)/m;

/** Every `js` block and every `sh` block that calls the command, unless it is marked. */
function examplesIn(page: string) {
  return [...readFileSync(page, 'utf8').matchAll(BLOCK)]
    .map(([, exempt, language, code]) => ({ exempt, language, code }))
    .filter(({ language, code }) => language === 'js' || (language === 'sh' && CALLS_US.test(code)))
    .filter(({ exempt }) => !exempt);
}

const pages = [...readdirSync('.'), ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && examplesIn(page).length > 0,
);

test('the reference pages have examples', () => {
  expect(pages).toEqual(expect.arrayContaining(['docs/command-line.md', 'docs/library.md']));
});

for (const page of pages) {
  test(`the examples in ${page} run, in their order`, async () => {
    const examples = examplesIn(page);
    test.skip(!hasShell, 'They are written for a POSIX shell.');
    test.skip(
      !hasParallel && examples.some(({ code }) => code.includes('parallel ')),
      'GNU parallel is not installed.',
    );
    const folder = exampleFolder();
    for (const { language, code } of examples) {
      if (language === 'js') writeFileSync(join(folder, 'example.mjs'), code);
      await test.step(code, () => shell(folder, language === 'js' ? 'node example.mjs' : code));
    }
  });
}
