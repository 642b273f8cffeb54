import { InputError } from '../fpca/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'a part of that path is a file, not a folder. Check the path.',
  EEXIST: 'a file of that name is in the way. Choose another name.',
  EISDIR: 'it is a folder, where a file is needed.',
  EACCES: 'permission is denied. Check who owns it.',
  EPERM: 'permission is denied. Check who owns it, and that no other program has it open.',
  EBUSY: 'another program has it open. Close that and try again.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space and try again.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs a disk operation, and puts a failure into words: "Cannot `action`: cause. Remedy." */
export function onDisk<Result>(action: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const code = codeOf(error);
    if (!code) throw error;
    throw new InputError(`Cannot ${action}: ${CAUSES[code] ?? (error as Error).message}`);
  }
}
