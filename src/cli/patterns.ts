import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError } from '../fpca/errors.ts';
import { entriesIn, isFolder } from './disk.ts';

/** Windows shells pass `*` and `?` on as they are. A file that has such a name is no pattern. */
export function isPattern(path: string): boolean {
  return /[*?]/.test(path) && !existsSync(path);
}

/** Replaces each pattern by the paths that it matches, in any letter case, as Windows does. */
export function expandPatterns(paths: string[]): string[] {
  return paths.flatMap((path) => {
    if (!isPattern(path)) return [path];
    const found = matchesOf(path);
    if (found.length > 0) return found;
    throw new InputError(`No file matches ${path}. Check the path.`);
  });
}

function matchesOf(path: string): string[] {
  if (!isPattern(path) || dirname(path) === path) return [path];
  const source = basename(path)
    .normalize()
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const name = new RegExp(`^${source}$`, 'isu');
  return matchesOf(dirname(path))
    .filter(isFolder)
    .flatMap(entriesIn)
    .filter((entry) => name.test(basename(entry).normalize()));
}
