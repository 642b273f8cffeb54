import { basename, resolve } from 'node:path';
import type { InputFile } from '../analysis/report/files.ts';
import { findTenxFiles, packTenxFiles } from '../formats/tables/tenx-files.ts';
import { filesIn, isFolder, readInput } from './disk.ts';

/** The paths of the three files, if this is a folder in which 10x Genomics' tools wrote one table. */
function tenxPaths(path: string): string[] | undefined {
  const files = isFolder(path) && findTenxFiles(filesIn(path).map((name) => ({ name })));
  return files ? Object.values(files).map(({ name }) => name) : undefined;
}

/** Whether a path stands for many inputs. A 10x folder is one table. */
export function isFolderOfInputs(path: string): boolean {
  return isFolder(path) && !tenxPaths(path);
}

export function readFileOrTableFolder(path: string): InputFile {
  const paths = tenxPaths(path);
  return paths
    ? { name: basename(resolve(path)), bytes: packTenxFiles(paths.map(readInput)) }
    : readInput(path);
}
