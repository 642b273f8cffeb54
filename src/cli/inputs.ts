import { basename, resolve } from 'node:path';
import { pairingProblem, pairMasks } from '../analysis/batch/pair-masks.ts';
import { list } from '../formats/wording.ts';
import { InputError } from '../fpca/errors.ts';
import { filesIn, foldersIn, isFolder } from './disk.ts';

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
export function listInputs(paths: string[], masks: string[] = []): Input[] {
  const known = new Map<string, NamedPath>();
  const identify = (path: string): NamedPath => {
    const file = known.get(resolve(path)) ?? { name: basename(path), path };
    known.set(resolve(path), file);
    return file;
  };
  const files = paths.flatMap((path) => (isFolder(path) ? filesIn(path) : [path]));
  const named = [...new Set(files.map(identify))];
  if (named.length === 0) {
    throw new InputError(`There are no files in ${paths.join(' or ')}. Name the files to fit.`);
  }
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
    return [{ path: file.path, maskPaths, problem: parts.find((part) => part.problem)?.problem }];
  });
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
