import { basename, dirname } from 'node:path';
import { pairingProblem, pairMasks } from '../analysis/batch/pair-masks.ts';
import { isSystemFile } from '../analysis/batch/system-files.ts';
import { list } from '../formats/wording.ts';
import { InputError } from '../fpca/errors.ts';
import { inputName, isBatchFile } from './batch-folder.ts';
import { filesIn, foldersIn, isFolder, markInput, spelledAsOnDisk } from './disk.ts';
import { expandPatterns } from './patterns.ts';
import { ResultFolder } from './result-folder.ts';
import { isFolderOfInputs } from './table-folder.ts';

export interface Input {
  path: string;
  /** One for each --mask. */
  maskPaths: string[];
  /** Why a folder of masks gave this input none. */
  problem?: string;
}

interface NamedPath {
  name: string;
  path: string;
}

/** Lists each input once, with its masks. A folder stands for the files in it. */
export function listInputs(
  paths: string[],
  { out, mask: masks = [], select }: { out: string; mask?: string[]; select?: unknown },
): Input[] {
  const known = new Map<string, NamedPath>();
  const identify = (path: string): NamedPath => {
    const key = spelledAsOnDisk(path);
    const file = known.get(key) ?? { name: basename(path), path };
    known.set(key, file);
    return file;
  };
  const named = [...new Set(listFiles(paths, out).map(identify))];
  const given = masks.map((mask) =>
    isFolder(mask)
      ? pairInFolder(named, mask, filesIn(mask).map(identify))
      : new Map<NamedPath, Input>(named.map((file) => [file, { ...file, maskPaths: [mask] }])),
  );
  return named.flatMap((file) => {
    const parts = given.flatMap((inputs) => inputs.get(file) ?? []);
    // A folder leaves out the files that are its masks.
    if (parts.length < given.length) return [];
    const maskPaths = parts.flatMap((part) => part.maskPaths);
    // Now, since an earlier input's result must not replace a file that is yet to be read.
    for (const path of [file.path, ...maskPaths]) markInput(path);
    if (select && maskPaths.length === 0) return [{ path: file.path, maskPaths }];
    return [{ path: file.path, maskPaths, problem: parts.find((part) => part.problem)?.problem }];
  });
}

/** The files that some paths, patterns and folders stand for, less fpca's own output in `out`. */
function listFiles(paths: string[], out: string): string[] {
  const isResult = (file: string): boolean => {
    const parts = inputName(out, file).split('/');
    const isNear = parts.length <= 2 && parts[0] !== '..';
    return isNear && new ResultFolder(dirname(file)).owns(basename(file));
  };
  const files = expandPatterns(paths)
    .flatMap((path) =>
      isFolderOfInputs(path) ? filesIn(path).filter((file) => !isResult(file)) : path,
    )
    .filter((file) => !isBatchFile(out, file))
    // What a shell's `*` picks up. A hidden file is there only if it was asked for.
    .filter((file) => basename(file).startsWith('.') || !isSystemFile(basename(file)));
  if (files.length > 0) return files;
  throw new InputError(`There are no files in ${paths.join(' or ')}. Name the files to fit.`);
}

function pairInFolder(
  images: NamedPath[],
  folder: string,
  files: NamedPath[],
): Map<NamedPath, Input> {
  const pairings = pairMasks(images, files);
  const subfolders = pairings.some(({ masks }) => masks.length > 0) ? [] : foldersIn(folder);
  // They may be parts of one region, or the work of two people: only the user knows.
  const inSubfolders = (name: string): string =>
    `No mask in ${folder} is named after ${name}, and its subfolders are not searched: ` +
    `${list(subfolders)}. Give each one that holds a part of the region as a --mask of its own.`;
  return new Map(
    pairings.map((pairing) => {
      const { image, masks } = pairing;
      const problem =
        subfolders.length > 0 ? inSubfolders(image.name) : pairingProblem(pairing, files, folder);
      return [image, { path: image.path, maskPaths: masks.map(({ path }) => path), problem }];
    }),
  );
}
