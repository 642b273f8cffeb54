import { messageOf } from '../ui/notices.ts';

const BLOCKED =
  'This browser does not let the page store anything, as in some private windows, so your work ' +
  'is not being saved. Save a project file to keep it.';

const PROBLEMS: Record<string, string> = {
  QuotaExceededError:
    'The disk, or the space that the browser allows this page, is full, so your latest changes ' +
    'are not saved. Free some space, or save a project file.',
  VersionError:
    'A newer version of Flexible PCA has taken over the saved work, so this tab cannot save. ' +
    'Save a project file, then reload.',
  SecurityError: BLOCKED,
  InvalidStateError: BLOCKED,
};

/** Why the browser would not store the work, and the remedy. */
export function describeProblem(error: unknown): string {
  if (!globalThis.indexedDB) return BLOCKED;
  const known = error instanceof Error && PROBLEMS[error.name];
  return (
    known ||
    `Your work could not be saved in this browser (${messageOf(error)}). Save a project file to keep it.`
  );
}
