import { basename, resolve } from 'node:path';
import { pairingProblem, pairMasks } from '../analysis/batch/pair-masks.ts';
import { InputError } from '../fpca/errors.ts';
import { filesIn, isFolder } from './disk.ts';

export interface Input {
  path: string;
  maskPath?: string;
  /** Why a folder of masks gave this input none. */
  problem?: string;
}

interface NamedPath {
  name: string;
  path: string;
}

/** Lists each input once, with its mask. A folder stands for the files in it. */
export function listInputs(paths: string[], mask?: string): Input[] {
  const known = new Map<string, NamedPath>();
  const identify = (path: string): NamedPath => {
    const file = known.get(resolve(path)) ?? { name: basename(path), path };
    known.set(resolve(path), file);
    return file;
  };
  const files = paths.flatMap((path) => (isFolder(path) ? filesIn(path) : [path]));
  const inputs = [...new Set(files.map(identify))];
  if (inputs.length === 0) {
    throw new InputError(`There are no files in ${paths.join(' or ')}. Name the files to fit.`);
  }
  if (mask === undefined || !isFolder(mask)) {
    return inputs.map(({ path }) => ({ path, maskPath: mask }));
  }
  return pairMasks(inputs, filesIn(mask).map(identify)).map((pairing) => ({
    path: pairing.image.path,
    maskPath: pairing.masks.at(0)?.path,
    problem: pairingProblem(pairing),
  }));
}
