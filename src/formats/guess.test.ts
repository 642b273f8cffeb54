import { expect, test } from 'vitest';
import { guessed } from './guess.ts';
import { withoutFlags } from './wording.ts';

test('a guess names its flag to the command, and only its control to the app', () => {
  const warning = guessed('Line 1 is read as headings', 'choose no header', '--header 0');
  expect(warning).toBe(
    'Line 1 is read as headings. If that is wrong, choose no header (--header 0).',
  );
  expect(withoutFlags(warning)).toBe(
    'Line 1 is read as headings. If that is wrong, choose no header.',
  );
});
