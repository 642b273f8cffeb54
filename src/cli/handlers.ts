import type { Option } from 'commander';
import type { InputFile } from '../analysis/report/files.ts';
import { isProjectFile } from '../formats/project/signature.ts';
import { isTableFile } from '../formats/tables/is-table.ts';
import { fillInput } from './fill-input.ts';
import { FIT_OPTIONS, type FitFlags } from './fit-flags.ts';
import { fitImageInput } from './image-input.ts';
import { fitProjectInput } from './project-input.ts';
import type { InputHandler } from './request.ts';
import { settingOptionsUnusedBy } from './setting-flags.ts';
import { fitTableInput } from './table-input.ts';

interface Handling {
  handler: InputHandler<FitFlags>;
  /** The options that mean nothing to it. */
  ignored: Option[];
  /** Absent where only the handler can tell. */
  kind?: 'image' | 'table';
}

export function handlerFor(input: InputFile, flags: FitFlags): Handling {
  if (isProjectFile(input.name, input.bytes)) {
    const frame = FIT_OPTIONS.Images.filter(({ long }) => long === '--frame');
    return { handler: fitProjectInput, ignored: [...FIT_OPTIONS.Tables, ...frame] };
  }
  if (isTableFile(input.name, input.bytes))
    return {
      handler: fitTableInput,
      kind: 'table',
      ignored: [...FIT_OPTIONS.Images, ...settingOptionsUnusedBy('table')],
    };
  return {
    handler: flags.fill ? fillInput : fitImageInput,
    kind: 'image',
    ignored: FIT_OPTIONS.Tables,
  };
}
