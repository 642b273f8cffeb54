import { hasText } from '../../formats/bytes.ts';
import { BundleReader } from '../../formats/project/bundle.ts';
import { MODEL_EXTENSION } from '../../formats/project/signature.ts';
import { readingAs } from '../../formats/refusals.ts';
import { describeFile } from '../../formats/sniff.ts';
import { openZip, writeZip } from '../../formats/zip.ts';
import { InputError } from '../../fpca/errors.ts';
import type { InputFile } from '../report/files.ts';
import { packModel, unpackModel } from './stored-model.ts';
import { packProject, unpackProject } from './stored-project.ts';
import type { FittedProject, OpenedProject, Project } from './types.ts';

export function writeProject(project: Project): Uint8Array {
  return writeZip(packProject(project));
}

export function writeModel(project: FittedProject): Uint8Array {
  return writeZip(packModel(project));
}

/** Opens a project file or a model file. */
export function readProject({ name, bytes }: InputFile): Promise<OpenedProject> {
  const format = name.toLowerCase().endsWith(MODEL_EXTENSION) ? 'a model' : 'a project';
  return readingAs(name, format, () => {
    if (!hasText(bytes, 0, 'PK')) {
      throw new InputError(`It is ${describeFile(bytes)}. Choose one that Flexible PCA saved.`);
    }
    const parts = new BundleReader(openZip(bytes));
    const manifest = parts.manifest();
    return manifest.format === 'fpca-model'
      ? { ...unpackModel(parts, manifest, name), fromModel: true }
      : { ...unpackProject(parts, manifest), fromModel: false };
  });
}
