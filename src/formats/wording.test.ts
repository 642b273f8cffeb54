import { expect, test } from 'vitest';
import { openImage } from '../analysis/image/open.ts';
import { fullMask } from '../region/mask.ts';
import { variant } from '../testing/variants/index.ts';
import { withoutFlags } from './wording.ts';
import { writeMaskPng } from './write/png.ts';

test('a flag is left out of a remedy', () => {
  expect(withoutFlags('Choose no header (--header 0).')).toBe('Choose no header.');
});

test('the remedies for frames and for a mask of another size can name a place instead', async () => {
  const input = { name: 'pages.tif', bytes: variant('pages.tif').bytes };
  const { notes } = await openImage({ input });
  expect(withoutFlags(notes.join(' '), 'in the editor')).toMatch(
    /Choose another in the editor, or all/,
  );

  const mask = { name: 'dot.png', bytes: writeMaskPng(fullMask(1, 1)) };
  const refusal = await openImage({ input, masks: [mask] }).catch((error) => error.message);
  expect(withoutFlags(refusal, 'in the editor')).toMatch(/scale it to fit in the editor\.$/);
});
