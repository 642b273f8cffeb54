import type { Option } from 'commander';
import type { InputFile } from '../analysis/report/files.ts';
import { isProjectFile } from '../formats/project/signature.ts';
import { sniff } from '../formats/sniff.ts';
import { fillInput } from './fill-input.ts';
import { FIT_OPTIONS, type FitFlags } from './fit-flags.ts';
import { fitImageInput } from './image-input.ts';
import { fitProjectInput } from './project-input.ts';
import type { InputHandler } from './request.ts';
import { fitTableInput } from './table-input.ts';

const IMAGE_NAME = /\.(png|jpe?g|tiff?|dcm|webp|avif|hei[cf]|bmp|gif|npy)$/i;
const TABLE_NAME = /\.(csv|tsv|txt|xlsx?)$/i;

interface Handling {
  handler: InputHandler<FitFlags>;
  /** The options that mean nothing to it. */
  ignored: Option[];
}

export async function handlerFor(input: InputFile, flags: FitFlags): Promise<Handling> {
  if (isProjectFile(input.name, input.bytes)) {
    const frame = FIT_OPTIONS.Images.filter(({ long }) => long === '--frame');
    return { handler: fitProjectInput, ignored: [...FIT_OPTIONS.Tables, ...frame] };
  }
  if (isTable(input)) return { handler: fitTableInput, ignored: FIT_OPTIONS.Images };
  return { handler: flags.fill ? fillInput : fitImageInput, ignored: FIT_OPTIONS.Tables };
}

/** The bytes decide. Where they prove little, the name picks the reader that explains the fault. */
function isTable({ name, bytes }: InputFile): boolean {
  const { kind } = sniff(bytes);
  if (kind === 'table') return !IMAGE_NAME.test(name);
  return kind !== 'image' && TABLE_NAME.test(name);
}
