import { InputError, isInputError } from '../fpca/errors.ts';

/** A failure of the installation or the network, which must not be blamed on the file. */
class CodecUnavailableError extends Error {
  override name = 'CodecUnavailableError';
}

const DAMAGED = 'It is damaged or cut short';
const COPY_AGAIN = 'Copy it again, or save it again from the program that made it.';

export function damaged(cause: string): InputError {
  return new InputError(`${DAMAGED}: ${cause}. ${COPY_AGAIN}`);
}

export function unsupported(feature: string, remedy: string): InputError {
  return new InputError(`It uses ${feature}, which is not supported. ${remedy}`);
}

/** Runs a reader, and makes any failure an InputError that names the file and its format. */
export async function readingAs<T>(
  name: string,
  format: string,
  read: () => T | Promise<T>,
): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    if (cause instanceof CodecUnavailableError) throw cause;
    throw new InputError(`${name} cannot be read as ${format}. ${problemOf(cause)}`, { cause });
  }
}

function problemOf(error: unknown): string {
  if (isInputError(error)) return error.message;
  return /allocation failed|out of memory/i.test(String(error))
    ? 'There is not enough memory for it. Close other work, or crop it or scale it down.'
    : `${DAMAGED}. ${COPY_AGAIN}`;
}

/** Awaits a module or a file that is loaded on demand. */
export async function loaded<T>(loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (cause) {
    throw new CodecUnavailableError(
      'The code for this format could not be loaded. Check the connection, then reload.',
      { cause },
    );
  }
}
