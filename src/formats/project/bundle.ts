import type { z } from 'zod';
import { InputError } from '../../fpca/errors.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { bytesOf } from '../bytes.ts';
import { MAX_OUTLINE_BYTES, MAX_UNPACKED_BYTES, megabytes } from '../limits.ts';
import { damaged } from '../refusals.ts';
import type { ZipEntry } from '../zip.ts';
import { typeNamed, typeNameOf } from './array-types.ts';
import { MANIFEST, VERSION, type Manifest } from './manifest.ts';
import { migrate } from './migrate.ts';
import { MANIFEST_PART } from './signature.ts';

/** A manifest and the arrays that it names. A file is a zip of these; autosave stores them apart. */
export type Bundle = Record<string, Uint8Array>;

export function jsonBytes(value: unknown): Uint8Array {
  const text = JSON.stringify(value, (_, item) =>
    typeof item === 'number' && !Number.isFinite(item) ? String(item) : item,
  );
  return new TextEncoder().encode(text);
}

/** Gathers the parts of a bundle, without copying them. */
export class BundleWriter {
  readonly #parts: Bundle = {};

  /** Returns the part's name, for the manifest. */
  bytes(name: string, bytes: Uint8Array): string {
    this.#parts[name] = bytes;
    return name;
  }

  array(stem: string, array: NumericArray): string {
    return this.bytes(`${stem}.${typeNameOf(array)}`, bytesOf(array));
  }

  /** Only what the schema lists is written, and only what a reader would accept. */
  finish(manifest: Manifest): Bundle {
    const listed = MANIFEST.parse(JSON.parse(new TextDecoder().decode(jsonBytes(manifest))));
    const bundle = { [MANIFEST_PART]: jsonBytes(listed), ...this.#parts };
    let total = 0;
    for (const [name, { length }] of Object.entries(bundle)) {
      if (name.endsWith('.json')) checkSize(length, MAX_OUTLINE_BYTES);
      total += length;
    }
    checkSize(total, MAX_UNPACKED_BYTES);
    return bundle;
  }
}

/** Unpacks a part only once its declared size is known to be right. */
export class BundleReader {
  readonly #parts: Map<string, ZipEntry>;

  constructor(parts: ZipEntry[]) {
    this.#parts = new Map(parts.map((part) => [part.name, part]));
  }

  manifest(): Manifest {
    const json = this.#parse(MANIFEST_PART);
    const version = (json as { version?: unknown } | null)?.version;
    if (typeof version === 'number' && version > VERSION) {
      throw new InputError(
        `It was saved by a newer version of Flexible PCA (format ${version}; this one reads up ` +
          `to ${VERSION}). Update Flexible PCA to open it.`,
      );
    }
    return migrate(validate(MANIFEST_PART, json, MANIFEST));
  }

  /** A part that is named many times would take memory that the limit on the zip has not counted. */
  checkDistinct(names: string[]): void {
    if (new Set(names).size < names.length) throw damaged('it uses one part twice');
  }

  json<Value>(name: string, schema: z.ZodType<Value>): Value {
    return validate(name, this.#parse(name), schema);
  }

  bytes(name: string): Uint8Array {
    return this.#find(name).read();
  }

  /** How many numbers an array holds. */
  length(name: string): number {
    return Math.floor(this.#find(name).size / typeOf(name).BYTES_PER_ELEMENT);
  }

  /** An array of this length, in the type in which it was stored. */
  array(name: string, length: number): NumericArray {
    const Type = typeOf(name);
    if (this.#find(name).size !== length * Type.BYTES_PER_ELEMENT) {
      throw damaged(`${name} does not hold ${length} numbers`);
    }
    const bytes = this.bytes(name);
    return new Type(bytes.length === bytes.buffer.byteLength ? bytes.buffer : bytes.slice().buffer);
  }

  arrayAs<Output>(
    Type: new (values: NumericArray) => Output,
    name: string,
    length: number,
  ): Output {
    const array = this.array(name, length);
    return array.constructor === Type ? (array as Output) : new Type(array);
  }

  #find(name: string): ZipEntry {
    const part = this.#parts.get(name);
    if (!part) throw damaged(`${name.slice(0, 80)} is missing`);
    return part;
  }

  #parse(name: string): unknown {
    checkSize(this.#find(name).size, MAX_OUTLINE_BYTES);
    const text = new TextDecoder().decode(this.bytes(name));
    try {
      return JSON.parse(text);
    } catch {
      throw damaged(`${name} is not valid JSON`);
    }
  }
}

function typeOf(name: string): ReturnType<typeof typeNamed> {
  return typeNamed(name.slice(name.lastIndexOf('.') + 1));
}

function validate<Value>(name: string, json: unknown, schema: z.ZodType<Value>): Value {
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  throw damaged(`${name} has no valid ${parsed.error.issues[0].path.join('.') || 'content'}`);
}

function checkSize(size: number, limit: number): void {
  if (size <= limit) return;
  throw new InputError(
    `It holds ${megabytes(size)} of data where the limit is ${megabytes(limit)}. ` +
      'Work on a smaller part of the image or table.',
  );
}
