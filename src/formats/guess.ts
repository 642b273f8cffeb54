/** A command-line flag, with its argument where one value is meant: `--header 0`. */
export type Flag = `--${string}`;

/**
 * The warning for anything that a file does not settle: what was assumed, and what overrules it.
 * `remedy` is worded after the app's control, since the app shows it without the flag.
 *
 * @example guessed('Sheet "Cases" is read', 'choose another sheet', '--sheet')
 * // Sheet "Cases" is read. If that is wrong, choose another sheet (--sheet).
 */
export function guessed(assumption: string, remedy: string, flag: Flag): string {
  return `${assumption}. If that is wrong, ${remedy} (${flag}).`;
}
