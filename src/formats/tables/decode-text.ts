import { InputError } from '../../fpca/errors.ts';
import { guessed } from '../guess.ts';
import { gunzipWhole, isGzip } from '../gzip.ts';
import { quote } from '../wording.ts';
import { guessEncoding } from './guess-encoding.ts';

export interface DecodedText {
  text: string;
  encoding: string;
  notes: string[];
}

const SAMPLE_BYTES = 1 << 20;
/** The longest string that JavaScript engines hold is a little longer. */
export const MAX_TEXT_BYTES = 500 * 2 ** 20;

/** The bytes of a text, which may come packed by gzip. */
export function unpackText(bytes: Uint8Array): Uint8Array {
  if (isGzip(bytes)) return gunzipWhole(bytes, MAX_TEXT_BYTES);
  if (bytes.length <= MAX_TEXT_BYTES) return bytes;
  throw new InputError('A text table can be 500 MB at most. Keep fewer rows or columns.');
}

/** Takes the encoding given, marked or proven by the bytes. Any other is a guess, with a note. */
export async function decodeText(bytes: Uint8Array, given?: string): Promise<DecodedText> {
  const known = given ?? markedEncoding(bytes);
  if (known) return { text: decode(bytes, known), encoding: known, notes: [] };
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return { text, encoding: 'utf-8', notes: [] };
  } catch {
    const encoding = await guessEncoding(bytes.subarray(0, SAMPLE_BYTES));
    const text = decode(bytes, encoding);
    if (encoding === 'utf-8') {
      throw new InputError(
        `${locate(text, /\ufffd/)} has a letter that is not UTF-8, unlike the rest of the file. ` +
          'Type it again, or choose the encoding (--encoding).',
      );
    }
    const reading = `The file is not UTF-8, and is read as ${encoding}: see ${locate(text, /\P{ASCII}/u).replace('L', 'l')}`;
    return { text, encoding, notes: [guessed(reading, 'choose the encoding', '--encoding')] };
  }
}

function decode(bytes: Uint8Array, encoding: string): string {
  let decoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new InputError(
      `${quote(encoding)} is not a known encoding. Try utf-8, windows-1252 or shift_jis.`,
    );
  }
  // Streaming avoids Node's shortcut for windows-1252, which loses the euro sign and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  return undefined;
}

/** The line and the cell in which a pattern first matches. */
function locate(text: string, pattern: RegExp): string {
  const at = Math.max(0, text.search(pattern));
  const before = text.slice(0, at).split(/\r\n?|\n/);
  const start =
    before
      .at(-1)
      ?.split(/[,;\t"]/)
      .at(-1) ?? '';
  const [end] = text.slice(at, at + 40).split(/[,;\t"\r\n]/);
  return `Line ${before.length} (${quote(start + end)})`;
}
